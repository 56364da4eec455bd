package dev.lifelab.internal.model;

import dev.lifelab.model.Model;
import dev.lifelab.model.Parameter;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Range;
import java.util.Arrays;
import java.util.List;

/** Checks on the names and values of a model's parameters. */
public final class Parameters {
    private Parameters() {}

    public static List<Parameter> positive(String... names) {
        return Arrays.stream(names)
                .map(name -> new Parameter(name, Range.POSITIVE, false))
                .toList();
    }

    /** The place of a named parameter in a model. */
    public static int index(Model model, String name) {
        int index = model.parameterNames().indexOf(Check.text("the parameter", name));
        if (index < 0) {
            throw Check.refusal(
                    "the parameter", "\"" + name + "\"", "one of " + model.parameterNames() + " for the " + model);
        }
        return index;
    }

    public static void checkCount(Model model, double[] values) {
        if (values.length != model.parameterCount()) {
            throw new IllegalArgumentException("the " + model + " takes the values of " + model.parameterNames()
                    + ", but " + values.length + (values.length == 1 ? " was" : " were") + " given");
        }
    }

    /** The same as {@link #check(Parameter, double)} for a model's parameter, which may be 0 if its range is closed there. */
    public static double check(Model model, int index, double value) {
        Parameter parameter = model.parameters().get(index);
        return value == 0 && parameter.range().lower() == 0 && model.isClosed(parameter.name())
                ? 0
                : check(parameter, value);
    }

    /** Returns a value that is in range. An end counts, unless the parameter is simply positive. */
    public static double check(Parameter parameter, double value) {
        String name = parameter.name();
        Range range = parameter.range();
        if (range.equals(Range.POSITIVE) && !parameter.isThreshold()) {
            return Check.positive(name, value);
        }
        if (Check.finite(name, value) < range.lower() || value > range.upper()) {
            throw Check.refusal(name, value, "in the range " + range);
        }
        return value;
    }
}
