package dev.lifelab.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Exponential;

/** The exponential, whose mean is estimated by the total time over the failures. */
final class ExponentialModel extends BuiltIn {
    ExponentialModel() {
        super("exponential", Parameter.positive("scale"), v -> Exponential.ofMean(v[0]));
    }

    @Override
    public Space space(LifeData data) {
        LifeData timed = data.hasIntervals() ? Sketch.plain(data) : data;
        return new Offer(
                x -> Exponential.ofMean(Math.exp(x[0])),
                () -> new double[] {Math.log(timed.totalTime() / timed.failures())},
                !data.hasIntervals(),
                false);
    }
}
