package dev.lifelab.internal.fit;

import dev.lifelab.distribution.Lifetime;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Unconstrained coordinates θ for a model on some data, and whatever else the model offers a search. */
public interface Parameterisation {
    /** The distributions at a point. They, or their functions, may throw an IllegalArgumentException where they overflow. */
    List<Lifetime> distributions(double[] x);

    /** Points from which to search, the most promising first. */
    List<double[]> starts();

    /** Further points, with a parameter far from its usual size, for maxima that the starts would miss. */
    default List<double[]> distantStarts() {
        return List.of();
    }

    /** A start that costs less than those, and is enough for data that the model suits. */
    default Optional<double[]> quickStart() {
        return Optional.empty();
    }

    /** The maximum of a simple sample's likelihood, if it needs no general search. */
    default Optional<double[]> closedForm() {
        return Optional.empty();
    }

    /** If a coordinate is periodic and this point is where it turns back, the end of the range there, as "power → 0". */
    default Optional<String> edge(double[] x) {
        return Optional.empty();
    }

    /** If ln T = x₀ + e<sup>x₁</sup>·Z for a Z of one fixed distribution, that of e<sup>Z</sup>. */
    default Optional<Lifetime> standardDistribution() {
        return Optional.empty();
    }

    /** A function of the distributions as one of the coordinates, which is NaN wherever they overflow. */
    default ToDoubleFunction<double[]> function(ToDoubleFunction<List<Lifetime>> g) {
        return orNaN(x -> g.applyAsDouble(distributions(x)));
    }

    /** The same function, but NaN where it throws, as a distribution does far from the data. */
    static ToDoubleFunction<double[]> orNaN(ToDoubleFunction<double[]> f) {
        return x -> {
            try {
                return f.applyAsDouble(x);
            } catch (IllegalArgumentException | ArithmeticException overflow) {
                return Double.NaN;
            }
        };
    }
}
