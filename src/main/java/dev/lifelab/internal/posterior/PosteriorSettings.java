package dev.lifelab.internal.posterior;

import dev.lifelab.numeric.Check;
import java.util.HashMap;
import java.util.Map;

/** The priors by their parameters' names, and how a posterior is to be computed. {@code draws} counts those of each chain. */
public record PosteriorSettings(Map<String, ParameterPrior> priors, boolean alwaysSample, int draws, long seed) {
    /** No priors yet. */
    public static final PosteriorSettings DEFAULT = new PosteriorSettings(Map.of(), false, 10_000, 1);

    /** Checks that there are enough draws for the batches that give their error. */
    public PosteriorSettings {
        Check.atLeast("the number of draws", draws, 100);
    }

    /** With one more prior, or a new one for the same parameter. */
    public PosteriorSettings with(ParameterPrior prior) {
        Map<String, ParameterPrior> more = new HashMap<>(priors);
        more.put(prior.name(), prior);
        return new PosteriorSettings(Map.copyOf(more), alwaysSample, draws, seed);
    }

    /** With Markov chains for any number of unknowns. */
    public PosteriorSettings sampled() {
        return new PosteriorSettings(priors, true, draws, seed);
    }

    /** With another number of draws. */
    public PosteriorSettings withDraws(int perChain) {
        return new PosteriorSettings(priors, alwaysSample, perChain, seed);
    }

    /** With another seed. */
    public PosteriorSettings withSeed(long value) {
        return new PosteriorSettings(priors, alwaysSample, draws, value);
    }
}
