package dev.lifelab.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.numeric.Range;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The lognormal, in the coordinates μ and ln σ. */
final class LognormalModel extends BuiltIn {
    LognormalModel() {
        super(
                "lognormal",
                List.of(new Parameter("mu", Range.REAL, false), new Parameter("sigma", Range.POSITIVE, false)),
                v -> Lognormal.of(v[0], v[1]));
    }

    @Override
    public Space space(LifeData data) {
        return new Offer(
                x -> Lognormal.of(x[0], Math.exp(x[1])),
                () -> data.isComplete() ? complete(data) : censored(data),
                data.isComplete(),
                true);
    }

    private static double[] censored(LifeData data) {
        double[] weibull = WeibullModel.guess(data);
        return new double[] {weibull[0] - 0.4 * Math.exp(weibull[1]), weibull[1] + 0.25};
    }

    private static double[] complete(LifeData data) {
        double mu = average(data, Math::log);
        return new double[] {mu, 0.5 * Math.log(average(data, t -> Math.pow(Math.log(t) - mu, 2)))};
    }

    private static double average(LifeData data, DoubleUnaryOperator f) {
        return IntStream.range(0, data.rows())
                        .mapToDouble(i -> data.count(i) * f.applyAsDouble(data.time(i)))
                        .sum()
                / data.size();
    }
}
