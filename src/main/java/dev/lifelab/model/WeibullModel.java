package dev.lifelab.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import java.util.List;

/** The Weibull, in the coordinates ln(scale) and −ln(shape). */
final class WeibullModel extends BuiltIn {
    WeibullModel() {
        super("Weibull", Parameter.positive("shape", "scale"), v -> Weibull.of(v[0], v[1]));
    }

    @Override
    public Space space(LifeData data) {
        return new Offer(WeibullModel::law, () -> guess(data), Sketch.isPlain(data), true);
    }

    static Lifetime law(double[] x) {
        return Weibull.of(Math.exp(-x[1]), Math.exp(x[0]));
    }

    /** The maximum for plain data, and near it for any other. Other models start from it. */
    static double[] guess(LifeData data) {
        return WeibullSolver.solve(List.of(Sketch.plain(data))).get(0);
    }
}
