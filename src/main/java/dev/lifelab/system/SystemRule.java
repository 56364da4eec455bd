package dev.lifelab.system;

import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.numeric.Check;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** An estimator of R made of functions. */
record SystemRule(String name, ToDoubleFunction<SystemData> point, SystemEstimator.IntervalRule bounds)
        implements SystemEstimator {
    SystemRule {
        Check.text("name", name);
        Objects.requireNonNull(point, "rule");
        Objects.requireNonNull(bounds, "rule");
    }

    static IntervalRule noInterval(String name) {
        return (data, level) -> {
            throw new IllegalArgumentException(name + " has no interval; give it one with withInterval");
        };
    }

    @Override
    public double estimate(SystemData data) {
        double estimate = point.applyAsDouble(data);
        if (!Double.isFinite(estimate)) {
            throw new NoEstimateException("the estimate is " + estimate);
        }
        return estimate;
    }

    @Override
    public Interval interval(SystemData data, double level) {
        return bounds.of(data, Check.fraction("level", level));
    }

    @Override
    public String toString() {
        return name;
    }
}
