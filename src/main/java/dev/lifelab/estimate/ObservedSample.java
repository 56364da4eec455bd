package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.numeric.Digits;
import java.util.List;

/** A sample that a user supplied. */
record ObservedSample(double shape, LifeData data) implements Sample {
    @Override
    public boolean isComplete() {
        return data.isComplete();
    }

    @Override
    public List<String> cautions() {
        return data.cautions();
    }

    @Override
    public String toString() {
        return "n = " + size() + ", failures = " + failures()
                + (data.hasIntervals() ? "" : ", T = " + Digits.brief(sum())) + ", known shape " + Digits.brief(shape);
    }
}
