package dev.lifelab.internal.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.internal.fit.CoarseData;
import dev.lifelab.internal.fit.Parameterisation;

/** The exponential, whose mean is estimated by the total time over the failures. */
final class ExponentialModel extends BuiltInModel {
    ExponentialModel() {
        super("exponential", Parameters.positive("scale"), v -> Exponential.ofMean(v[0]));
    }

    @Override
    public Parameterisation space(LifeData data) {
        LifeData timed = data.hasIntervals() ? CoarseData.plain(data) : data;
        return new BuiltInParameterisation(
                x -> Exponential.ofMean(Math.exp(x[0])),
                () -> new double[] {Math.log(timed.totalTime() / timed.failures())},
                !data.hasIntervals(),
                false);
    }
}
