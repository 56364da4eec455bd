package dev.lifelab.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Loglogistic;

/** The loglogistic, in the coordinates ln(scale) and −ln(shape). Its early failures are a Weibull's. */
final class LoglogisticModel extends BuiltIn {
    LoglogisticModel() {
        super("loglogistic", Parameter.positive("shape", "scale"), v -> Loglogistic.of(v[0], v[1]));
    }

    @Override
    public Space space(LifeData data) {
        return new Offer(
                x -> Loglogistic.of(Math.exp(-x[1]), Math.exp(x[0])), () -> WeibullModel.guess(data), false, true);
    }
}
