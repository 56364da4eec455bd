package dev.lifelab.estimate;

/** The data are valid, but the method has no finite estimate for them. The message gives the cause. */
public final class NoEstimateException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** An exception with this {@code cause} as its message. */
    public NoEstimateException(String cause) {
        super(cause);
    }
}
