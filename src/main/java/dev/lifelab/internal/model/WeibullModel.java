package dev.lifelab.internal.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.internal.fit.BuiltInParameterisation;
import dev.lifelab.internal.fit.CoarseData;
import dev.lifelab.internal.fit.Parameterisation;
import java.util.List;

/** The Weibull, in the coordinates ln(scale) and −ln(shape). */
final class WeibullModel extends BuiltInModel {
    WeibullModel() {
        super("Weibull", Parameters.positive("shape", "scale"), v -> Weibull.of(v[0], v[1]));
    }

    @Override
    public Parameterisation space(LifeData data) {
        return new BuiltInParameterisation(
                WeibullModel::distribution, () -> guess(data), CoarseData.isPlain(data), true);
    }

    static Lifetime distribution(double[] x) {
        return Weibull.of(Math.exp(-x[1]), Math.exp(x[0]));
    }

    /** The maximum for plain data, and near it for any other. Other models start from it. */
    static double[] guess(LifeData data) {
        return WeibullSolver.solve(List.of(CoarseData.plain(data))).get(0);
    }
}
