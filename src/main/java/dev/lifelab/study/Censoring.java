package dev.lifelab.study;

import dev.lifelab.data.LifeData;
import dev.lifelab.numeric.Check;
import java.util.Arrays;

/** When a simulated test stops: at a {@code time}, or once a number or a share of units has failed, whichever is first. */
record Censoring(double time, int failures, double shareCensored) {
    static final Censoring NONE = new Censoring(Double.POSITIVE_INFINITY, 0, 0);

    /** The failure at which a test of n units stops, unless time runs out first. */
    int lastFailure(int n) {
        if (failures > n) {
            throw Check.refusal("the number of failures to stop at", failures, "at most the sample size, " + n);
        }
        return failures > 0 ? failures : (int) Math.max(1, Math.round(n * (1 - shareCensored)));
    }

    /** The outcome of a test of units with these lives. */
    LifeData apply(double[] lives) {
        int last = lastFailure(lives.length);
        double end = last == lives.length
                ? time
                : Math.min(
                        time,
                        Arrays.stream(lives)
                                .sorted()
                                .skip(last - 1L)
                                .findFirst()
                                .orElseThrow());
        boolean[] failed = new boolean[lives.length];
        for (int i = 0; i < lives.length; i++) {
            failed[i] = lives[i] <= end;
            lives[i] = Math.min(lives[i], end);
        }
        return LifeData.of(lives, failed);
    }
}
