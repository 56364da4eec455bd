package dev.lifelab.internal.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.internal.fit.Parameterisation;
import dev.lifelab.model.Parameter;
import dev.lifelab.numeric.Fast;
import dev.lifelab.numeric.Range;
import java.util.List;

/** The lognormal, in the coordinates μ and ln σ. */
final class LognormalModel extends BuiltInModel {
    LognormalModel() {
        super(
                "lognormal",
                List.of(new Parameter("mu", Range.REAL, false), new Parameter("sigma", Range.POSITIVE, false)),
                v -> Lognormal.of(v[0], v[1]));
    }

    @Override
    public Parameterisation space(LifeData data) {
        return new BuiltInParameterisation(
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
        double[] logs = new double[data.rows()];
        double sum = 0;
        for (int i = 0; i < logs.length; i++) {
            logs[i] = Fast.log(data.time(i));
            // Differences from the first keep their digits in a narrow sample.
            sum += data.count(i) * (logs[i] - logs[0]);
        }
        double mu = logs[0] + sum / data.size();
        double squares = 0;
        for (int i = 0; i < logs.length; i++) {
            squares += data.count(i) * (logs[i] - mu) * (logs[i] - mu);
        }
        return new double[] {mu, 0.5 * Math.log(squares / data.size())};
    }
}
