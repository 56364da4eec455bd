package dev.lifelab.paper;

import java.util.Locale;
import java.util.Optional;

/** The first five papers. This list never grows, so that no switch over it breaks; {@link Publication#ALL} has them all. */
public enum Paper {
    /** See {@link GammaReliability}. */
    GAMMA_RELIABILITY,
    /** See {@link ExponentialBayes}. */
    EXPONENTIAL_BAYES,
    /** See {@link GammaParameters}. */
    GAMMA_PARAMETERS,
    /** See {@link FiveMethods}. */
    EXPONENTIAL_FIVE_METHODS,
    /** See {@link Thesis}. */
    STRESS_STRENGTH;

    /** A paper's audit, if it has tables, and its conclusions. */
    public record Review(Optional<Audit> audit, Conclusions conclusions) {}

    /** Computes the audit and judges the conclusions. */
    public Review review() {
        return Publication.named(toString()).review().get();
    }

    /** The name of its notebooks and files, such as gamma-reliability. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
