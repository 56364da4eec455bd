package dev.lifelab.internal.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.optim.Vectors;
import dev.lifelab.model.Model;
import dev.lifelab.model.Parameter;
import dev.lifelab.numeric.Digits;
import java.util.ArrayList;
import java.util.List;

/** A model with one of its parameters fixed. */
public record FixedParameterModel(Model whole, int index, double value, List<Parameter> parameters) implements Model {
    public static Model of(Model whole, String name, double value) {
        int index = Parameters.index(whole, name);
        if (whole.parameterCount() == 1) {
            throw new IllegalArgumentException("holding " + name + " leaves the " + whole + " nothing to estimate; at("
                    + Digits.brief(value) + ") gives that distribution");
        }
        List<Parameter> free = new ArrayList<>(whole.parameters());
        free.remove(index);
        return new FixedParameterModel(whole, index, Parameters.check(whole, index, value), List.copyOf(free));
    }

    /** The model with none of its parameters held. */
    public static Model unheld(Model model) {
        return model instanceof FixedParameterModel held ? unheld(held.whole) : model;
    }

    @Override
    public Lifetime at(double... values) {
        Parameters.checkCount(this, values);
        return whole.at(Vectors.inserted(values, index, value));
    }

    @Override
    public boolean isClosed(String parameter) {
        return whole.isClosed(parameter);
    }

    @Override
    public List<double[]> startingValues() {
        return whole.startingValues().stream()
                .map(values -> Vectors.without(values, index))
                .toList();
    }

    @Override
    public Trials trials(LifeData data) {
        Parameter held = whole.parameters().get(index);
        if (held.isThreshold() && value > held.rangeFor(data).upper()) {
            throw new IllegalArgumentException(
                    "the " + held.name() + " is held at " + Digits.brief(value) + ", but a unit failed before that, by "
                            + Digits.brief(held.rangeFor(data).upper()));
        }
        Trials trials = whole.trials(data);
        return new Trials() {
            @Override
            public Lifetime distribution(double[] values) {
                return trials.distribution(Vectors.inserted(values, index, value));
            }

            @Override
            public Lifetime unguarded(double[] values) {
                return trials.unguarded(Vectors.inserted(values, index, value));
            }

            @Override
            public double cdf(double[] values, double t) {
                return trials.cdf(Vectors.inserted(values, index, value), t);
            }
        };
    }

    @Override
    public String toString() {
        return whole + (whole instanceof FixedParameterModel ? " and " : " with ")
                + whole.parameterNames().get(index) + " " + Digits.brief(value);
    }
}
