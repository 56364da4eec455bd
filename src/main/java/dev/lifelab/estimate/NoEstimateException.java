package dev.lifelab.estimate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** The data are valid, but the method has no finite estimate for them. The message gives the cause. */
public final class NoEstimateException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final double logLikelihood;
    private final LinkedHashMap<String, Double> parameters = new LinkedHashMap<>();

    /** An exception with this {@code cause} as its message. */
    public NoEstimateException(String cause) {
        this(cause, Double.NaN, Map.of());
    }

    /** The same, for a search that reached this log likelihood at these values of the parameters. */
    public NoEstimateException(String cause, double logLikelihood, Map<String, Double> parameters) {
        super(cause);
        this.logLikelihood = logLikelihood;
        this.parameters.putAll(parameters);
    }

    /** The highest log likelihood that a search reached, if there was a search. */
    public OptionalDouble logLikelihood() {
        return Double.isNaN(logLikelihood) ? OptionalDouble.empty() : OptionalDouble.of(logLikelihood);
    }

    /** The parameters at that point, some of them on their way to a limit; empty if there was no search. */
    public Map<String, Double> parameters() {
        return Collections.unmodifiableMap(parameters);
    }
}
