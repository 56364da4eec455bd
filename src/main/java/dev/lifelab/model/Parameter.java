package dev.lifelab.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Range;
import java.util.Arrays;
import java.util.List;

/** A model's parameter. A threshold is a time before which nothing fails. Support, and not for use. */
public record Parameter(String name, Range range, boolean isThreshold) {
    /** The range that these data leave it: a threshold cannot pass the first failure. */
    public Range rangeFor(LifeData data) {
        if (!isThreshold) {
            return range;
        }
        double first = Double.POSITIVE_INFINITY;
        for (int i = 0; i < data.rows(); i++) {
            first = Math.min(first, data.upper(i));
        }
        return new Range(0, first);
    }

    static List<Parameter> positive(String... names) {
        return Arrays.stream(names)
                .map(name -> new Parameter(name, Range.POSITIVE, false))
                .toList();
    }

    /** The place of a named parameter in a model. */
    static int index(Model model, String name) {
        int index = model.parameterNames().indexOf(Check.text("the parameter", name));
        if (index < 0) {
            throw Check.refusal(
                    "the parameter", "\"" + name + "\"", "one of " + model.parameterNames() + " for the " + model);
        }
        return index;
    }

    static void checkCount(Model model, double[] values) {
        if (values.length != model.parameterCount()) {
            throw new IllegalArgumentException("the " + model + " takes the values of " + model.parameterNames()
                    + ", but " + values.length + (values.length == 1 ? " was" : " were") + " given");
        }
    }

    /** Returns a value that is in range. An end counts, unless the parameter is simply positive. */
    double check(double value) {
        if (range.equals(Range.POSITIVE) && !isThreshold) {
            return Check.positive(name, value);
        }
        if (Check.finite(name, value) < range.lower() || value > range.upper()) {
            throw Check.refusal(name, value, "in the range " + range);
        }
        return value;
    }
}
