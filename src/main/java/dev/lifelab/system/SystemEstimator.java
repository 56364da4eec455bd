package dev.lifelab.system;

import dev.lifelab.estimate.Interval;
import dev.lifelab.numeric.Check;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A named rule that estimates a system's reliability R from samples. A study calls it from several threads. */
public interface SystemEstimator {
    /** An interval for R. */
    @FunctionalInterface
    interface IntervalRule {
        /** The interval from {@code data}. */
        Interval of(SystemData data, double level);
    }

    /** Any function of the samples. */
    static SystemEstimator named(String name, ToDoubleFunction<SystemData> rule) {
        return new SystemRule(name, rule, SystemRule.noInterval(name));
    }

    /** The closed form at estimated powers, with one estimator for each strength sample and one for the stress. */
    static SystemEstimator plugIn(String name, List<PowerEstimator> strengths, PowerEstimator stress) {
        List<PowerEstimator> each = List.copyOf(strengths);
        return named(name, data -> {
            if (each.size() != 1 && each.size() != data.strengths().size()) {
                throw Check.refusal(
                        "the number of strength estimators",
                        each.size(),
                        "1 or " + data.strengths().size() + ", one for each sample");
            }
            double[] powers = new double[data.strengths().size()];
            for (int i = 0; i < powers.length; i++) {
                powers[i] = each.get(i % each.size()).power(data.strengths().get(i));
            }
            return data.system().reliabilityOfPowers(powers, stress.power(data.stress()));
        });
    }

    /** The name, which identifies it in tables and charts. */
    String name();

    /**
     * The estimate of R.
     *
     * @throws dev.lifelab.estimate.NoEstimateException if there is no finite one
     */
    double estimate(SystemData data);

    /** A two-sided interval for R, if this estimator has one. */
    Interval interval(SystemData data, double level);

    /** The one-sided lower bound on R. */
    default double lowerBound(SystemData data, double level) {
        return interval(data, Interval.twoSided(level)).lower();
    }

    /** The one-sided upper bound on R. */
    default double upperBound(SystemData data, double level) {
        return interval(data, Interval.twoSided(level)).upper();
    }

    /** The same estimator under another name. */
    default SystemEstimator as(String name) {
        return new SystemRule(name, this::estimate, this::interval);
    }

    /** The same estimator, with this rule for intervals. */
    default SystemEstimator withInterval(IntervalRule rule) {
        return new SystemRule(name(), this::estimate, rule);
    }
}
