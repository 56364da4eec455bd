package dev.lifelab.internal.fit;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.model.Likelihood;
import dev.lifelab.model.Model;
import dev.lifelab.numeric.Special;
import org.apache.commons.numbers.gamma.LogBeta;

/**
 * One sample with its model.
 *
 * @param name the prefix of its own parameters' names in a joint model, such as "stress"
 * @param description what messages call it, such as "the stress sample"
 * @param setSize 1 for a simple sample. In a ranked-set sample, row i is the (i mod setSize + 1)-th smallest of its own set.
 */
public record Stratum(String name, String description, Model model, LifeData data, int setSize) {
    /** A simple sample that stands alone. */
    public static Stratum of(Model model, LifeData data) {
        return new Stratum("", "the sample", model, data, 1);
    }

    /** The same sample under another model. */
    public Stratum with(Model other) {
        return new Stratum(name, description, other, data, setSize);
    }

    /** Other data of the same kind. */
    public Stratum with(LifeData other) {
        return new Stratum(name, description, model, other, setSize);
    }

    /** Whether the sample is of exact failures and survivors, all watched from new and none ranked. */
    public boolean isRightCensoredOnly() {
        return setSize == 1 && CoarseData.isPlain(data);
    }

    /** The log likelihood. */
    public double logLikelihood(Lifetime distribution) {
        double sum = Likelihood.of(distribution, data);
        for (int row = 0; setSize > 1 && row < data.rows(); row++) {
            sum += rankTerm(distribution, row, data.lower(row));
        }
        return sum;
    }

    /** The log likelihood of one unit of a row, if it had these times. */
    public double logLikelihood(Lifetime distribution, int row, double lower, double upper, double entry) {
        return unitTerm(distribution, lower, upper, entry) + (setSize > 1 ? rankTerm(distribution, row, lower) : 0);
    }

    /** ln f, ln R or ln(R(lower) − R(upper)), less ln R(entry). */
    public static double unitTerm(Lifetime distribution, double lower, double upper, double entry) {
        double term = lower == upper ? distribution.logDensity(lower) : distribution.logReliability(lower);
        if (lower < upper && upper < Double.POSITIVE_INFINITY && term > Double.NEGATIVE_INFINITY) {
            term += Special.log1mExp(Math.max(0, term - distribution.logReliability(upper)));
        }
        return entry > 0 && term > Double.NEGATIVE_INFINITY ? term - distribution.logReliability(entry) : term;
    }

    /** The r-th smallest of k has the density f·F^(r − 1)·R^(k − r)/B(r, k − r + 1). This is the log of all but f. */
    private double rankTerm(Lifetime distribution, int row, double t) {
        int below = row % setSize;
        int above = setSize - 1 - below;
        double logReliability = distribution.logReliability(t);
        return (below == 0 ? 0 : below * Special.log1mExp(-logReliability))
                + (above == 0 ? 0 : above * logReliability)
                - LogBeta.value(below + 1.0, above + 1.0);
    }
}
