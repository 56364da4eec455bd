package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.data.Sheet;
import dev.lifelab.data.Tabular;
import dev.lifelab.numeric.Check;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Every family fitted to the same data, in order of AICc. A family that has no estimate is listed with the reason. */
public final class FamilyComparison implements Tabular {
    /** Past this many units the default comparison leaves out the bootstrap, which would take minutes. */
    private static final int MOST_UNITS_TESTED = 5000;

    private final List<Fit> fits;
    private final Map<Family, String> reasons;
    private final Sheet sheet;

    private FamilyComparison(List<Fit> fits, Map<Family, String> reasons, int resamples, long seed) {
        this.fits = fits;
        this.reasons = reasons;
        Sheet ranked = Sheet.of(
                "Families compared",
                "family",
                "log likelihood",
                "AICc",
                "above the best",
                "BIC",
                "fit p-value",
                "fitted law");
        double leastBic = fits.stream().mapToDouble(Fit::bic).min().orElse(0);
        ranked = ranked.rows(
                fits,
                fit -> List.of(
                        fit.family(),
                        fit.logLikelihood(),
                        new Sheet.Entry(fit.aicc(), 0, fit.equals(fits.get(0))),
                        fit.equals(fits.get(0)) || Double.isInfinite(fit.aicc())
                                ? ""
                                : (Object) (fit.aicc() - fits.get(0).aicc()),
                        new Sheet.Entry(fit.bic(), 0, fit.bic() == leastBic),
                        resamples > 0 ? (Object) fit.goodnessOfFit(resamples, seed) : "",
                        fit.distribution()));
        ranked = ranked.rows(reasons.keySet(), family -> List.of(family, "", "", "", "", "", "no estimate"))
                .noting(
                        resamples > 0
                                ? "Cramér–von Mises p-values from " + resamples
                                        + " resamples; a small one rejects the family."
                                : "No p-values: FamilyComparison.of(data, resamples, seed) computes them.");
        for (String reason : new LinkedHashSet<>(reasons.values())) {
            ranked = ranked.noting(Character.toUpperCase(reason.charAt(0)) + reason.substring(1) + ".");
        }
        sheet = ranked;
    }

    /** The comparison with 199 resamples and seed 1, or with none for more than 5,000 units. */
    public static FamilyComparison of(LifeData data) {
        return of(data, data.size() > MOST_UNITS_TESTED ? 0 : 199, 1);
    }

    /** The comparison with so many resamples for each test of fit; 0 leaves the tests out. */
    public static FamilyComparison of(LifeData data, int resamples, long seed) {
        Check.atLeast("resamples", resamples, 0);
        List<Fit> fits = new ArrayList<>();
        Map<Family, String> reasons = new TreeMap<>();
        for (Family family : Family.values()) {
            try {
                fits.add(Fit.of(family, data));
            } catch (NoEstimateException e) {
                reasons.put(family, e.getMessage());
            }
        }
        fits.sort(Comparator.comparingDouble(Fit::aicc));
        return new FamilyComparison(List.copyOf(fits), Collections.unmodifiableMap(reasons), resamples, seed);
    }

    /** The fits that exist, the best first. */
    public List<Fit> fits() {
        return fits;
    }

    /** Why each of the other families has no estimate. */
    public Map<Family, String> reasons() {
        return reasons;
    }

    /** The fit of least AICc. */
    public Fit best() {
        if (fits.isEmpty()) {
            throw new NoEstimateException(reasons.get(Family.EXPONENTIAL));
        }
        return fits.get(0);
    }

    @Override
    public Sheet sheet() {
        return sheet;
    }

    @Override
    public String toString() {
        return sheet.toString();
    }
}
