package dev.lifelab.internal.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Loglogistic;
import dev.lifelab.internal.fit.Parameterisation;

/** The loglogistic, in the coordinates ln(scale) and −ln(shape). Its early failures are a Weibull's. */
public final class LoglogisticModel extends BuiltInModel {
    public LoglogisticModel() {
        super("loglogistic", Parameters.positive("shape", "scale"), v -> Loglogistic.of(v[0], v[1]));
    }

    @Override
    public Parameterisation space(LifeData data) {
        return new BuiltInParameterisation(
                x -> Loglogistic.of(Math.exp(-x[1]), Math.exp(x[0])), () -> WeibullModel.guess(data), false, true);
    }
}
