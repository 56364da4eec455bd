package dev.lifelab.internal.model;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.model.Model;
import dev.lifelab.model.Parameter;
import java.util.List;
import java.util.function.Function;

/** A model whose distributions are a class of the library. One that offers a start or a closed form overrides {@link #space}. */
public class BuiltInModel implements Model {
    private final String name;
    private final List<Parameter> parameters;
    private final Function<double[], Lifetime> distributions;

    public BuiltInModel(String name, List<Parameter> parameters, Function<double[], Lifetime> distributions) {
        this.name = name;
        this.parameters = parameters;
        this.distributions = distributions;
    }

    @Override
    public final List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public final Lifetime at(double... values) {
        Parameters.checkCount(this, values);
        return distributions.apply(values);
    }

    @Override
    public final String toString() {
        return name;
    }
}
