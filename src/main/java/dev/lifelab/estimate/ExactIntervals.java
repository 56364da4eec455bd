package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.estimate.Quantity.Kind;
import dev.lifelab.numeric.GammaIntegral;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Special;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** The intervals that a pivot makes exact at any sample size. */
final class ExactIntervals {
    private ExactIntervals() {}

    static Optional<Interval> of(Fit fit, Quantity quantity, double level) {
        LifeData data = fit.data();
        if (fit.family() == Family.EXPONENTIAL && stoppedAtFailure(data)) {
            Interval pivot = Estimators.MLE.interval(Sample.exponential(data), quantity, level);
            return Optional.of(new Interval(pivot.lower(), pivot.upper(), level, "exact χ²"));
        }
        if (fit.family() == Family.LOGNORMAL && data.isComplete() && quantity.kind != Kind.MEAN) {
            double tail = (1 - level) / 2;
            return Optional.of(Interval.between(
                    lognormal(fit, quantity, tail), lognormal(fit, quantity, 1 - tail), level, "exact, normal theory"));
        }
        return Optional.empty();
    }

    /** Whether the data are complete, or every survivor was withdrawn at the last failure. */
    private static boolean stoppedAtFailure(LifeData data) {
        double longest = data.longestTime();
        return IntStream.range(0, data.rows()).allMatch(i -> data.failed(i) || data.time(i) == longest)
                && IntStream.range(0, data.rows()).anyMatch(i -> data.failed(i) && data.time(i) == longest);
    }

    private static double lognormal(Fit fit, Quantity quantity, double p) {
        double n = fit.data().size();
        double half = (n - 1) / 2;
        double mu = fit.parameter("mu");
        double s = fit.parameter("sigma") * Math.sqrt(n / (n - 1));
        if (quantity.toString().equals("sigma")) {
            return s * Math.sqrt(half / Gamma.of(half, 1).quantile(p));
        }
        // With ln t at z true deviations from μ and w sample deviations from the sample mean, √n·w is noncentral t.
        GammaIntegral integral = GammaIntegral.of(half);
        DoubleBinaryOperator below =
                (w, z) -> integral.expect(v -> Special.normalCdf(Math.sqrt(n) * (w * Math.sqrt(v / half) - z)));
        if (quantity.kind == Kind.RELIABILITY) {
            double w = (Math.log(quantity.argument) - mu) / s;
            return Special.normalCdf(-Roots.ofIncreasing(z -> p - below.applyAsDouble(w, z), w, 1 / Math.sqrt(n)));
        }
        double z = quantity.kind == Kind.QUANTILE ? Special.normalQuantile(quantity.argument) : 0;
        double logTime = mu + s * Roots.ofIncreasing(w -> below.applyAsDouble(w, z) - p, z, 1 / Math.sqrt(n));
        return quantity.kind == Kind.QUANTILE ? Math.exp(logTime) : logTime;
    }
}
