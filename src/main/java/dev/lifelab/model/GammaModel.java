package dev.lifelab.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Special;
import org.apache.commons.numbers.gamma.Digamma;

/** The gamma, in the coordinates ln(mean) and ln(coefficient of variation). */
final class GammaModel extends BuiltIn {
    GammaModel() {
        super("gamma", Parameter.positive("shape", "scale"), v -> Gamma.of(v[0], v[1]));
    }

    @Override
    public Space space(LifeData data) {
        return new Offer(
                x -> Gamma.of(Math.exp(-2 * x[1]), Math.exp(x[0] + 2 * x[1])),
                () -> data.isComplete() ? complete(data) : censored(data),
                data.isComplete(),
                false);
    }

    private static double[] censored(LifeData data) {
        double[] start = WeibullModel.guess(data);
        // Below shape 1, a gamma and a Weibull of the same shape start alike.
        return new double[] {start[0], start[1] > 0 ? start[1] / 2 : start[1]};
    }

    private static double[] complete(LifeData data) {
        double mean = data.totalTime() / data.size();
        double sum = 0;
        for (int i = 0; i < data.rows(); i++) {
            double excess = (data.time(i) - mean) / mean;
            sum += data.count(i)
                    * Special.deviance(
                            excess, excess > -0.5 ? Math.log1p(excess) : Math.log(data.time(i)) - Math.log(mean));
        }
        // ln(mean / geometric mean), as a sum of positive terms that keeps its digits for a narrow sample.
        double gap = sum / data.size();
        double guess = (3 - gap + Math.sqrt((gap - 3) * (gap - 3) + 24 * gap)) / (12 * gap);
        double logShape = Roots.ofIncreasing(u -> gap - logMinusDigamma(Math.exp(u)), Math.log(guess), 0.02);
        return new double[] {Math.log(mean), -0.5 * logShape};
    }

    private static double logMinusDigamma(double p) {
        double r = 1 / (p * p);
        return p < 30
                ? Math.log(p) - Digamma.value(p)
                : 0.5 / p + r * (1.0 / 12 - r * (1.0 / 120 - r * (1.0 / 252 - r / 240)));
    }
}
