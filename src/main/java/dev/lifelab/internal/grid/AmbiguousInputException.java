package dev.lifelab.internal.grid;

/** The refusal of a source that can be read in two ways. Its message ends in the options that settle it. */
public final class AmbiguousInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String doubt;
    private final String options;

    /** A refusal for this {@code doubt}, which the data reader's {@code options}, such as {@code .sheet(name)}, would settle. */
    public AmbiguousInputException(String doubt, String options) {
        super(doubt + ". Settle it with " + options);
        this.doubt = doubt;
        this.options = options;
    }

    /** The same refusal, with its options written as calls on {@code reader}. */
    public IllegalArgumentException calling(String reader) {
        return settledBy(reader + options);
    }

    /** The same refusal, for a caller that settles it in another way. */
    public IllegalArgumentException settledBy(String call) {
        return new IllegalArgumentException(doubt + ". Settle it with " + call);
    }
}
