package dev.lifelab.paper;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** The five papers, for code that treats them alike. Each has a class of its own with its design. */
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
        return switch (this) {
            case GAMMA_RELIABILITY -> new Review(Optional.of(GammaReliability.audit()), GammaReliability.conclusions());
            case EXPONENTIAL_BAYES -> new Review(Optional.of(ExponentialBayes.audit()), ExponentialBayes.conclusions());
            case GAMMA_PARAMETERS -> judged(GammaParameters.audit(), GammaParameters::conclusions);
            case EXPONENTIAL_FIVE_METHODS -> new Review(Optional.empty(), FiveMethods.conclusions());
            case STRESS_STRENGTH -> judged(Thesis.audit(), Thesis::conclusions);
        };
    }

    /** The name of its notebooks and files, such as gamma-reliability. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Review judged(Audit audit, Function<Audit, Conclusions> judge) {
        return new Review(Optional.of(audit), judge.apply(audit));
    }
}
