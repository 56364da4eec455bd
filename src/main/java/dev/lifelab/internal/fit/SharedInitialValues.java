package dev.lifelab.internal.fit;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.model.Model;
import dev.lifelab.model.Parameter;
import java.util.ArrayList;
import java.util.List;

/**
 * Starting points for strata that share parameters. The joint likelihood may have a maximum near each sample's own estimate
 * of them, so each sample in turn proposes their values, and the other parameters are fitted with those held.
 */
final class SharedInitialValues {
    private SharedInitialValues() {}

    /** It throws a NoEstimateException, with the cause, if no sample can propose a start. */
    static List<double[]> of(RangeParameterisation coordinates) {
        JointModel model = coordinates.model;
        List<double[]> starts = new ArrayList<>();
        NoEstimateException cause = null;
        for (Stratum proposer : model.strata()) {
            try {
                Lifetime proposed = best(proposer);
                starts.add(coordinates.point(
                        model.each(i -> given(proposed, model.strata().get(i), coordinates))));
            } catch (NoEstimateException e) {
                cause = cause == null || proposer.data().failures() > 0 ? e : cause;
            }
        }
        if (starts.isEmpty()) {
            throw cause;
        }
        return starts;
    }

    /** A stratum's best distribution when the shared parameters are those of {@code proposed}. */
    private static Lifetime given(Lifetime proposed, Stratum stratum, RangeParameterisation coordinates) {
        Model held = stratum.model();
        List<Parameter> all = coordinates.parameters.list();
        if (held.parameterCount() == coordinates.model.shared().size()) {
            return proposed;
        }
        for (int i = 0; i < all.size(); i++) {
            String name = all.get(i).name();
            if (coordinates.model.shared().contains(name)) {
                // A proposed threshold may lie past another sample's first failure.
                double most = coordinates.parameters.range(i).upper();
                held = held.holding(name, Math.min(proposed.parameters().get(name), most));
            }
        }
        return best(stratum.with(held));
    }

    private static Lifetime best(Stratum stratum) {
        return FitResult.naming(
                stratum, () -> FitResult.highest(JointModel.of(stratum)).get(0));
    }
}
