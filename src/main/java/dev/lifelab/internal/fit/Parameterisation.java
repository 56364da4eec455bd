package dev.lifelab.internal.fit;

import dev.lifelab.distribution.Lifetime;
import java.util.List;
import java.util.Optional;

/** Unconstrained coordinates for a model on some data, and whatever else it offers a search. */
public interface Parameterisation {
    /** The distribution at a point. It, or its functions, may throw an IllegalArgumentException where they overflow. */
    Lifetime distribution(double[] x);

    /** Points from which to search, the most promising first. */
    List<double[]> starts();

    /** A start that costs less than those, and is enough for data that the model suits. */
    default Optional<double[]> quickStart() {
        return Optional.empty();
    }

    /** A quicker form of the log likelihood of the data, if the model has sufficient statistics for the failures. */
    default Optional<CompressedLikelihood> sufficient() {
        return Optional.empty();
    }

    /** The point of maximum likelihood, if it needs no search. */
    default Optional<double[]> solution() {
        return Optional.empty();
    }

    /** If the coordinates fold back at an edge of a range and this point is on it, that edge, as "power → 0". */
    default Optional<String> edge(double[] x) {
        return Optional.empty();
    }

    /** Whether ln T = x₀ + e<sup>x₁</sup>·Z for a Z of one fixed distribution, so that there are exact pivots. */
    default boolean isLogLocationScale() {
        return false;
    }
}
