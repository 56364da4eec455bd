package dev.lifelab.paper;

import dev.lifelab.data.Sheet;
import dev.lifelab.numeric.Check;
import dev.lifelab.paper.Paper.Review;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A paper that the report reviews. A new one is a new entry of {@link #ALL}.
 *
 * @param name the name of its audit file, with which the names of its notebooks start
 * @param title its title, or its subject if the title is lost
 * @param source its authors and where it appeared, as far as our copy shows
 * @param subject what it sets out to do, in our words
 * @param review computes its audit, if it has tables, and judges its conclusions
 * @param more computes any further tables that a reader needs to weigh the audit
 */
public record Publication(
        String name, String title, String source, String subject, Supplier<Review> review, Supplier<List<Sheet>> more) {
    /** Every paper, in the report's order. */
    public static final List<Publication> ALL = List.of(
            new Publication(
                    "gamma-reliability",
                    "Comparing Between Some Methods for Estimating Reliability Function of Gamma Distribution",
                    "Kurdistan I. M. and Esra Moayad A., accepted 2017.",
                    "The paper compares five estimators of a gamma distribution's reliability when its shape is known: maximum"
                            + " likelihood (MLE), standard Bayes (SB), Pitman's estimator and two mixtures (MixI and MixII).",
                    () -> judged(GammaReliability.audit(), audit -> GammaReliability.conclusions()),
                    List::of),
            new Publication(
                    "exponential-bayes",
                    "The Comparison Between the MLE and Standard Bayes Estimators of the Reliability Function of"
                            + " Exponential Distribution",
                    "Mohammed Jamel Ali and Hazim Mansoor Gorgees, 2019.",
                    "The paper compares maximum likelihood (MLE) with Bayes estimators of an exponential distribution's reliability."
                            + " It uses Jeffreys' prior (J) or a gamma prior (G), and a squared error that is weighted by"
                            + " the true value to the power r = 0 (Squ), 1 (MSq1) or 3 (MSq2). T is the sum of a sample's n lifetimes.",
                    () -> judged(ExponentialBayes.audit(), audit -> ExponentialBayes.conclusions()),
                    List::of),
            new Publication(
                    "gamma-parameters",
                    "On estimating the two parameters of a gamma distribution",
                    "IJCSNS 15(10), October 2015. The title and the authors are missing from our copy, so the heading is ours.",
                    "The paper compares five estimators of a gamma distribution's scale: moments (MM), maximum likelihood (ML), two"
                            + " Bayes estimators (BayesI and BayesII), and a mixture of ML and BayesI (Mix).",
                    () -> judged(GammaParameters.audit(), GammaParameters::conclusions),
                    () -> List.of(GammaParameters.readings())),
            new Publication(
                    "exponential-five-methods",
                    "محاكاة خمسة طرائق لتقدير معلمة ودالة معولية التوزيع الأسي",
                    "In English: a simulation of five methods for estimating the exponential distribution's parameter and"
                            + " reliability function. Our copy is damaged: it keeps the equations, but not the authors, the prose or the tables.",
                    "The paper derives five estimators of an exponential distribution's mean and reliability: maximum likelihood"
                            + " (ML), Bayes, their mixture, and the Bayes estimators under a cubic and a quartic loss."
                            + " We do not know what it concludes, so the statements below are ours, not its authors'.",
                    () -> new Review(Optional.empty(), FiveMethods.conclusions()),
                    List::of),
            new Publication(
                    "stress-strength",
                    "On Reliability Estimation of Stress-Strength Model",
                    "Fatima Hadi Sail, MSc thesis, University of Baghdad, 2017, supervised by Abbas Najim Salman.",
                    "The thesis derives the chance that one component, a parallel system or an s-out-of-k system bears a"
                            + " random stress, when strengths and stress are exponentiated Weibull with shape parameters α and θ."
                            + " It compares maximum likelihood (MLE), three shrinkage estimators (Sh1, Sh2 and Th), least"
                            + " squares (LS) and ranked set sampling (RSS), from n strengths and m stresses."
                            + " Below, each CDF is G^α for a Weibull CDF G, and w is a shrinkage weight.",
                    () -> judged(Thesis.audit(), Thesis::conclusions),
                    () -> List.of(Thesis.control().sheet().titled("A wrong hypothesis, for comparison"))));

    /** The paper of this name. */
    public static Publication named(String name) {
        return ALL.stream()
                .filter(paper -> paper.name.equals(name))
                .findFirst()
                .orElseThrow(() -> Check.refusal("the paper", "\"" + name + "\"", "one of " + ALL));
    }

    @Override
    public String toString() {
        return name;
    }

    private static Review judged(Audit audit, Function<Audit, Conclusions> judge) {
        return new Review(Optional.of(audit), judge.apply(audit));
    }
}
