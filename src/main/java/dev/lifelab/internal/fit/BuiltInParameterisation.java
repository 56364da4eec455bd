package dev.lifelab.internal.fit;

import dev.lifelab.distribution.Lifetime;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The coordinates of a built-in model, in which a change of unit only shifts the first, and its best guess at the
 * maximum of the likelihood, which for some data {@code isExact}. For others it may have {@code sufficient} statistics.
 */
public record BuiltInParameterisation(
        Function<double[], Lifetime> distributions,
        Supplier<double[]> guess,
        boolean isExact,
        boolean isLogLocationScale,
        Optional<CompressedLikelihood> sufficient)
        implements Parameterisation {
    public BuiltInParameterisation(
            Function<double[], Lifetime> distributions,
            Supplier<double[]> guess,
            boolean isExact,
            boolean isLogLocationScale) {
        this(distributions, guess, isExact, isLogLocationScale, Optional.empty());
    }

    @Override
    public Lifetime distribution(double[] x) {
        return distributions.apply(x);
    }

    @Override
    public List<double[]> starts() {
        return List.of(guess.get());
    }

    @Override
    public Optional<double[]> solution() {
        return isExact ? Optional.of(guess.get()) : Optional.empty();
    }
}
