package dev.lifelab.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.numeric.Range;

/** A model's parameter. A threshold is a time before which nothing fails. */
public record Parameter(String name, Range range, boolean isThreshold) {
    /** The range that these data leave it: a threshold cannot pass the first failure. */
    public Range rangeFor(LifeData data) {
        if (!isThreshold) {
            return range;
        }
        double first = Double.POSITIVE_INFINITY;
        for (int i = 0; i < data.rows(); i++) {
            first = Math.min(first, data.upper(i));
        }
        return new Range(0, first);
    }
}
