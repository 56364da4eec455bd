package dev.lifelab.cells;

/** The refusal of a source that can be read in two ways. Its message ends in the options that settle it. Support, not for use. */
public final class Ambiguity extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** A refusal for this cause, which {@code options}, such as {@code .sheet(name)}, would settle. */
    public Ambiguity(String cause, String options) {
        super(cause + ". Settle it with " + options);
    }

    /** The same refusal, with its options written as calls on {@code reader}. */
    public IllegalArgumentException calling(String reader) {
        return new IllegalArgumentException(
                getMessage().replace(". Settle it with .", ". Settle it with " + reader + "."));
    }
}
