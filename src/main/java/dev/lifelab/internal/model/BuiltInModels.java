package dev.lifelab.internal.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.CoarseData;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.model.Model;
import java.util.List;

/** The models behind the constants of {@code Family}. */
public final class BuiltInModels {
    /** The exponential. */
    public static final Model EXPONENTIAL = new ExponentialModel();

    /** The gamma. */
    public static final Model GAMMA = new GammaModel();

    /** The Weibull. */
    public static final Model WEIBULL = new WeibullModel();

    /** The lognormal. */
    public static final Model LOGNORMAL = new LognormalModel();

    /** The exponentiated Weibull. */
    public static final Model EXPONENTIATED_WEIBULL = new ExponentiatedWeibullModel();

    private BuiltInModels() {}

    /** Weibulls of one shape and separate scales, fitted jointly to samples that each have a failure. */
    public static List<Lifetime> commonShapeWeibulls(List<LifeData> samples) {
        if (!samples.stream().allMatch(CoarseData::isPlain)) {
            throw new IllegalArgumentException(
                    "commonShapeWeibulls needs exact times and no entry ages, but these data have intervals or entry ages");
        }
        if (samples.stream().noneMatch(FitResult::hasSpread)) {
            FitResult.checkSpread(WEIBULL, samples.get(0));
        }
        return WeibullSolver.solve(samples).stream()
                .map(WeibullModel::distribution)
                .toList();
    }
}
