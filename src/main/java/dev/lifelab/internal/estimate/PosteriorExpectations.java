package dev.lifelab.internal.estimate;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.Estimand;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * What a loss asks of a posterior, of whatever kind. The last four follow from the first three, and a posterior with closed
 * forms overrides them. Each throws a NoEstimateException, or gives a value that is not finite, if the expectation is infinite.
 */
public interface PosteriorExpectations {
    /** E q. */
    double mean(Estimand q);

    /** ln E e<sup>h</sup>. If h is known to be {@code bounded} above, that is finite and needs no check. */
    double logMean(ToDoubleFunction<List<Lifetime>> h, boolean bounded);

    /** The estimate whose mean cost, a function of (estimate, truth), is least. */
    double minimiser(Estimand q, DoubleBinaryOperator cost);

    /** ln E q<sup>order</sup>; NaN if that is infinite, so that it cannot pass for an estimate of zero. */
    default double logMoment(Estimand q, double order) {
        double log = order == 0 ? 0 : logMean(all -> order * q.logOf(all), q.isProbability() && order > 0);
        return log == Double.POSITIVE_INFINITY ? Double.NaN : log;
    }

    /** E q<sup>r+1</sup> / E q<sup>r</sup>. */
    default double momentRatio(Estimand q, double r) {
        return r == 0 && !q.isProbability() ? mean(q) : Math.exp(logMoment(q, r + 1) - logMoment(q, r));
    }

    /** ln E e<sup>cq</sup>. */
    default double logMeanExp(Estimand q, double c) {
        return logMean(all -> c * q.of(all), q.isProbability());
    }

    /** The estimate that minimises E |estimate − q|<sup>order</sup>. */
    default double powerMinimiser(Estimand q, int order) {
        return minimiser(q, (x, truth) -> Math.pow(Math.abs(x - truth), order));
    }
}
