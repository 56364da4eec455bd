package dev.lifelab.paper;

import dev.lifelab.system.Measurements;
import dev.lifelab.system.PowerEstimator;
import dev.lifelab.system.StressStrength;
import dev.lifelab.system.SystemEstimator;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;

/** Rules that fit the thesis's printed columns. They are hypotheses, not knowledge of its program. */
final class ThesisSlips {
    static final String SUFFIX = " slip";

    private ThesisSlips() {}

    /** A power from a sample, the n that its formula was given, and the truth. */
    private interface Rule {
        double power(Measurements x, int n, Truth truth);
    }

    /** A true α, and μ(α)/α by the series 2-4-a stopped at ⌊α − 1⌋, which is right only for a whole α. */
    private record Truth(double alpha, double series) {
        static Truth of(double alpha) {
            double sum = 0;
            double term = 1;
            for (int i = 0; i <= alpha - 1; i++) {
                sum += term * Math.pow(i + 1.0, -4.0 / 3);
                term *= -(alpha - 1 - i) / (i + 1);
            }
            return new Truth(alpha, sum * Thesis.BASELINE.mean());
        }
    }

    static List<SystemEstimator> estimators(StressStrength system, double[] strengthPowers, double stressPower) {
        List<Truth> truths = DoubleStream.concat(Arrays.stream(strengthPowers), DoubleStream.of(stressPower))
                .mapToObj(Truth::of)
                .toList();
        if (system.components() == 1) {
            return List.of(SystemEstimator.plugIn(
                    "Sh1" + SUFFIX, List.of(PowerEstimator.guess(strengthPowers[0])), PowerEstimator.MLE));
        }
        return List.of(
                estimator("MLE", truths, (x, n, truth) -> n / x.logSum()),
                estimator("Sh1", truths, shrinking((n, miss) -> Math.exp(-n))),
                estimator("Sh2", truths, shrinking((n, miss) -> 0.3)),
                estimator("Th", truths, shrinking((n, miss) -> 0.01 * miss * miss / (miss * miss + 1 / (n - 2)))));
    }

    /** The weight depends on the sample's size, and on the gap between the two estimates in units of the true α. */
    private static Rule shrinking(DoubleBinaryOperator weight) {
        return (x, n, truth) -> {
            double unbiased = (n - 1) / x.logSum();
            double moments = x.mean() / truth.series();
            double w = weight.applyAsDouble(x.size(), (unbiased - moments) / truth.alpha());
            return w * unbiased + (1 - w) * moments;
        };
    }

    private static SystemEstimator estimator(String name, List<Truth> truths, Rule rule) {
        return SystemEstimator.named(name + SUFFIX, data -> {
            double[] powers = new double[data.strengths().size()];
            Arrays.setAll(
                    powers,
                    i -> rule.power(
                            data.strengths().get(i), data.strengths().get(i).size(), truths.get(i)));
            int m = data.system().needed() > 1
                    ? data.strengths().get(0).size()
                    : data.stress().size();
            return data.system().reliabilityOfPowers(powers, rule.power(data.stress(), m, truths.get(powers.length)));
        });
    }
}
