package dev.lifelab.internal.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.internal.fit.CoarseData;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.internal.fit.JointModel;
import dev.lifelab.internal.fit.Parameterisation;
import java.util.List;
import java.util.Optional;

/** The Weibull, in the coordinates ln(scale) and −ln(shape). */
public final class WeibullModel extends BuiltInModel {
    WeibullModel() {
        super("Weibull", Parameters.positive("shape", "scale"), v -> Weibull.of(v[0], v[1]));
    }

    @Override
    public Parameterisation space(LifeData data) {
        return new BuiltInParameterisation(
                WeibullModel::distribution, () -> guess(data), CoarseData.isPlain(data), true);
    }

    /** Whether the strata are Weibulls that share only their shape, each with a failure and no other censoring than right. */
    public static boolean hasCommonShapeSolution(JointModel model) {
        return model.shared().equals(List.of("shape"))
                && model.strata().stream()
                        .allMatch(stratum -> stratum.isRightCensoredOnly()
                                && stratum.data().failures() > 0
                                && stratum.model()
                                                .space(stratum.data())
                                                .standardDistribution()
                                                .orElse(null)
                                        instanceof Weibull);
    }

    /** The Weibulls of maximum likelihood, if the model {@link #hasCommonShapeSolution}. */
    public static Optional<List<Lifetime>> fitCommonShape(JointModel model) {
        if (!hasCommonShapeSolution(model)) {
            return Optional.empty();
        }
        List<LifeData> samples = model.each(i -> model.strata().get(i).data());
        if (samples.stream().noneMatch(FitResult::hasSpread)) {
            FitResult.checkSpread(BuiltInModels.WEIBULL, samples.get(0));
        }
        return Optional.of(WeibullSolver.solve(samples).stream()
                .map(WeibullModel::distribution)
                .toList());
    }

    static Lifetime distribution(double[] x) {
        return Weibull.of(Math.exp(-x[1]), Math.exp(x[0]));
    }

    /** The maximum for plain data, and near it for any other. Other models start from it. */
    static double[] guess(LifeData data) {
        return WeibullSolver.solve(List.of(CoarseData.plain(data))).get(0);
    }
}
