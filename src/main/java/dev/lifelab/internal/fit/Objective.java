package dev.lifelab.internal.fit;

import dev.lifelab.distribution.Lifetime;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * What a fit maximises: a sum over the strata, which should vary about as much as a log likelihood does.
 *
 * @param name what messages call it, such as "likelihood"
 * @param term a stratum's term, as a function of its distribution
 */
public record Objective(String name, Function<Stratum, ToDoubleFunction<Lifetime>> term) {
    /** The log likelihood. */
    public static final Objective LIKELIHOOD = new Objective("likelihood", stratum -> stratum::logLikelihood);

    @SuppressWarnings("ReferenceEquality") // A function equals only itself.
    boolean isLikelihood() {
        return term == LIKELIHOOD.term;
    }

    /** The sum for a model's data. */
    ToDoubleFunction<List<Lifetime>> of(JointModel model) {
        List<ToDoubleFunction<Lifetime>> terms =
                model.each(i -> term.apply(model.strata().get(i)));
        return distributions -> {
            double sum = 0;
            for (int i = 0; i < terms.size(); i++) {
                sum += terms.get(i).applyAsDouble(distributions.get(i));
            }
            return sum;
        };
    }
}
