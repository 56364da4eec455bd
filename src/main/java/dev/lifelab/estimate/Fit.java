package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.data.Sheet;
import dev.lifelab.data.Tabular;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Maximum;
import java.util.List;
import org.apache.commons.math3.linear.RealMatrix;

/** A family fitted to life data by maximum likelihood, with standard errors and intervals. Immutable. */
public final class Fit implements Tabular {
    private final Likelihood likelihood;
    private final double[] top;
    private final Lifetime distribution;
    private volatile RealMatrix covariance;

    private Fit(Family family, LifeData data, double[] top) {
        likelihood = new Likelihood(family, data);
        this.top = top;
        distribution = family.law(top);
    }

    /**
     * Fits a family.
     *
     * @throws NoEstimateException if the likelihood has no maximum, with the cause
     */
    public static Fit of(Family family, LifeData data) {
        try {
            return new Fit(family, data, Solver.solve(family, data));
        } catch (ArithmeticException e) {
            throw new NoEstimateException("the " + family + " fit failed: " + e.getMessage());
        }
    }

    /** Weibulls of one shape and separate scales, fitted jointly, in the order of the samples. */
    public static List<Lifetime> commonShapeWeibulls(List<LifeData> samples) {
        Check.atLeast("the number of samples", samples.size(), 1);
        samples.forEach(data -> Solver.checkEstimable(Family.EXPONENTIAL, data));
        if (samples.stream().noneMatch(Solver::hasSpread)) {
            Solver.checkEstimable(Family.WEIBULL, samples.get(0));
        }
        return WeibullSolver.solve(samples).stream()
                .map(x -> Family.WEIBULL.law(x))
                .toList();
    }

    /** The family. */
    public Family family() {
        return likelihood.family();
    }

    /** The data. */
    public LifeData data() {
        return likelihood.data();
    }

    /** The fitted law. */
    public Lifetime distribution() {
        return distribution;
    }

    /** An estimated parameter: "shape", "scale", "power", "mu" or "sigma", as the family has them. */
    public double parameter(String name) {
        return estimate(Quantity.parameter(name));
    }

    /** The estimate of a quantity. */
    public double estimate(Quantity quantity) {
        double estimate = quantity.of(distribution);
        if (!Double.isFinite(estimate)) {
            throw new NoEstimateException(
                    "the " + quantity + " of the fitted " + distribution + " is past the range of a double");
        }
        return estimate;
    }

    /** Σ ln f over the failures and Σ ln R over the survivors. */
    public double logLikelihood() {
        return Likelihood.of(distribution, data());
    }

    /** Akaike's criterion, corrected for the number of units; infinite if there are too few. Lower is better. */
    public double aicc() {
        double k = family().parameterCount();
        return 2 * k - 2 * logLikelihood() + 2 * k * (k + 1) / Math.max(0, data().size() - k - 1);
    }

    /** Schwarz's criterion, with n the number of units. Lower is better. */
    public double bic() {
        return family().parameterCount() * Math.log(data().size()) - 2 * logLikelihood();
    }

    /** The standard error of a parameter, from the observed information. */
    public double standardError(String parameter) {
        return standardError(Quantity.parameter(parameter));
    }

    /** The standard error of a quantity, from the observed information. */
    public double standardError(Quantity quantity) {
        // Refuses a quantity that the law does not have.
        estimate(quantity);
        return new Profile(likelihood, top, quantity).standardError(covariance());
    }

    /** As {@link #interval(Quantity, double)}, for a parameter. */
    public Interval interval(String parameter, double level) {
        return interval(Quantity.parameter(parameter), level);
    }

    /**
     * A two-sided confidence interval, which names its method: exact for a complete or failure-stopped exponential
     * sample and a complete lognormal one (but for its mean), otherwise by likelihood ratio. Past 50,000 rows and
     * 10,000 failures the normal approximation on a log scale stands in for the likelihood ratio.
     */
    public Interval interval(Quantity quantity, double level) {
        Check.fraction("level", level);
        double estimate = estimate(quantity);
        if (quantity.equals(Quantity.reliability(0))) {
            return new Interval(estimate, estimate, level, "exact");
        }
        Profile profile = new Profile(likelihood, top, quantity);
        return ExactIntervals.of(this, quantity, level)
                .orElseGet(() -> data().rows() > 50_000 && data().failures() > 10_000
                        ? profile.normalInterval(covariance(), level)
                        : profile.interval(covariance(), level));
    }

    /** As {@link #interval(Quantity, double)}, for R(t). */
    public Interval reliabilityInterval(double t, double level) {
        return interval(Quantity.reliability(t), level);
    }

    /** The one-sided lower confidence bound. */
    public double lowerBound(Quantity quantity, double level) {
        return interval(quantity, Interval.twoSided(level)).lower();
    }

    /** The one-sided upper confidence bound. */
    public double upperBound(Quantity quantity, double level) {
        return interval(quantity, Interval.twoSided(level)).upper();
    }

    /**
     * The p-value of a Cramér–von Mises test of the family. Since the parameters were estimated, it comes from
     * {@code resamples} refits to data drawn from the fitted law and censored as these were.
     */
    public double goodnessOfFit(int resamples, long seed) {
        return GoodnessOfFit.pValue(this, Check.atLeast("resamples", resamples, 1), seed);
    }

    /** The estimates, standard errors and intervals of some quantities. */
    public Sheet summary(double level, Quantity... quantities) {
        return Sheet.of(
                        "Fit of the " + family() + " to " + data().size() + " units, " + data().failures()
                                + " of them failed",
                        "quantity",
                        "estimate",
                        "standard error",
                        "lower",
                        "upper",
                        Digits.brief(100 * level) + "% interval by")
                .rows(List.of(quantities), q -> {
                    Interval interval = interval(q, level);
                    return List.of(
                            q, estimate(q), standardError(q), interval.lower(), interval.upper(), interval.method());
                });
    }

    @Override
    public Sheet sheet() {
        return summary(
                        0.95,
                        distribution.parameters().keySet().stream()
                                .map(Quantity::parameter)
                                .toArray(Quantity[]::new))
                .noting("Log likelihood " + Digits.brief(logLikelihood()) + ".");
    }

    @Override
    public String toString() {
        return distribution + " fitted to " + data().size() + " units";
    }

    private RealMatrix covariance() {
        if (covariance == null) {
            covariance = Maximum.inverseCurvature(likelihood, top, family().units(top));
        }
        return covariance;
    }
}
