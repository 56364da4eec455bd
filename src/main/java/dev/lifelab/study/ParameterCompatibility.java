package dev.lifelab.study;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.model.Model;
import dev.lifelab.model.Models;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Keeps a study from scoring one family's parameter as the one of the same name in another: a gamma's shape is not a Weibull's. A
 * parameter may be scored if the true distribution belongs to the fitted family, with the same values under the same names.
 */
final class ParameterCompatibility {
    private final Lifetime truth;
    private final Map<Object, Boolean> verdicts = new ConcurrentHashMap<>();

    /** The built-in models by the class of their distributions. Most studies never need them. */
    private static final class BuiltIn {
        static final Map<Class<?>, Model> MODELS = Stream.concat(Stream.of(Family.values()), Models.all().stream())
                .collect(Collectors.toMap(
                        model -> model.at(model.parameterNames().stream()
                                        .mapToDouble(name -> 0.25)
                                        .toArray())
                                .getClass(),
                        model -> model));
    }

    ParameterCompatibility(Lifetime truth) {
        this.truth = truth;
    }

    /** Refuses a fitted distribution whose parameters are known to mean something else than the true distribution's. */
    void check(Lifetime fitted, Quantity parameter) {
        // Two distributions of one class are of one family, unless they are typed, and then nothing can be shown.
        if (fitted.getClass() != truth.getClass()
                && !verdicts.computeIfAbsent(
                        BuiltIn.MODELS.containsKey(fitted.getClass()) ? fitted.getClass() : fitted.familyName(),
                        key -> agrees(fitted))) {
            throw new IllegalArgumentException("the " + parameter + " of a fitted " + fitted.familyName()
                    + " is not the " + parameter + " of the true " + truth.familyName()
                    + "; measure what both have, as with mse().of(Quantity.MEAN_LIFE)");
        }
    }

    private boolean agrees(Lifetime fitted) {
        Model family = BuiltIn.MODELS.get(fitted.getClass());
        if (family != null) {
            return holds(family, truth);
        }
        // A user's family cannot be rebuilt from one of its distributions, but with the same names it should be the
        // true distribution's.
        Model trueFamily = BuiltIn.MODELS.get(truth.getClass());
        return trueFamily == null
                || !fitted.parameters().keySet().equals(truth.parameters().keySet())
                || holds(trueFamily, fitted);
    }

    /** Whether the model gives this distribution, if a parameter that the distribution lacks is 1, as a power would be, or 0, as a shift. */
    private static boolean holds(Model model, Lifetime distribution) {
        return DoubleStream.of(1, 0).anyMatch(neutral -> {
            try {
                Lifetime member = model.at(model.parameterNames().stream()
                        .mapToDouble(name ->
                                name.equals("rate") && distribution.parameters().containsKey("scale")
                                        ? Quantity.RATE.of(distribution)
                                        : distribution.parameters().getOrDefault(name, neutral))
                        .toArray());
                return DoubleStream.of(0.01, 0.3, 0.7, 0.99)
                        .allMatch(p -> Math.abs(member.cdf(distribution.quantile(p)) - p) < 1e-6);
            } catch (IllegalArgumentException outOfRange) {
                return false;
            }
        });
    }
}
