package dev.lifelab.internal.model;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.Parameterisation;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The coordinates of a built-in model, in which a change of unit only shifts the first, and its best guess at the maximum of
 * the likelihood, which for some data {@code isExact}.
 */
record BuiltInParameterisation(
        Function<double[], Lifetime> distribution,
        Supplier<double[]> guess,
        boolean isExact,
        boolean isLogLocationScale)
        implements Parameterisation {
    @Override
    public List<Lifetime> distributions(double[] x) {
        return List.of(distribution.apply(x));
    }

    @Override
    public List<double[]> starts() {
        return List.of(guess.get());
    }

    @Override
    public Optional<double[]> closedForm() {
        return isExact ? Optional.of(guess.get()) : Optional.empty();
    }

    @Override
    public Optional<Lifetime> standardDistribution() {
        return isLogLocationScale ? Optional.of(distribution.apply(new double[2])) : Optional.empty();
    }
}
