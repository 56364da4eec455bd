package dev.lifelab.system;

import dev.lifelab.data.LifeData;
import dev.lifelab.data.Sheet;
import dev.lifelab.data.Tabular;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.internal.interval.ConfidenceDistribution;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A {@link SystemModel} fitted to a system's samples: the distributions, R and its confidence bounds. Immutable. */
public final class SystemFit implements Tabular {
    private final SystemModel model;
    private final SystemData data;
    /** For normal distributions, the scale on which the samples were exponentiated. */
    private final Optional<NormalToLognormal> ruler;

    private final JointLikelihood likelihood;
    private final List<Lifetime> distributions;

    SystemFit(SystemModel model, SystemData data) {
        this.model = model;
        this.data = data;
        ruler = model.isNormal ? Optional.of(NormalToLognormal.of(data.samples())) : Optional.empty();
        likelihood = new JointLikelihood(
                model,
                data.samples().stream()
                        .map(x -> ruler.map(r -> r.exponentiated(x)).orElseGet(x::lifeData))
                        .toList());
        distributions = likelihood.best();
    }

    /** The fitted distribution of each strength sample, and then the stress's. A normal fit has {@link #normals} instead. */
    public List<Lifetime> laws() {
        if (model.isNormal) {
            throw new IllegalArgumentException("a normal distribution is not a Lifetime; use normals()");
        }
        return distributions;
    }

    /** The fitted distributions of {@link SystemModel#normal}, in the same order. Their standard deviations have divisor n. */
    public List<Normal> normals() {
        NormalToLognormal scale =
                ruler.orElseThrow(() -> new IllegalArgumentException("these distributions are not normal; use laws()"));
        return distributions.stream().map(scale::normal).toList();
    }

    /** The estimate of R. */
    public double reliability() {
        return data.reliability(distributions);
    }

    /** The estimate of 1 − R, computed directly so that a tiny one keeps its digits. */
    public double failureProbability() {
        return data.system()
                .failureProbability(
                        distributions.subList(0, distributions.size() - 1),
                        distributions.get(distributions.size() - 1));
    }

    /** The log likelihood of all the samples, by which two models can be compared. */
    public double logLikelihood() {
        return likelihood.of(distributions)
                + ruler.map(r -> likelihood.samples.stream()
                                .mapToDouble(r::logJacobian)
                                .sum())
                        .orElse(0.0);
    }

    /**
     * A two-sided interval for R, each end of which holds its level in small samples. It is exact for Weibulls of one
     * shape and identical components, and otherwise comes from the modified likelihood ratio r*. If a test was stopped at a
     * time, it also spans the interval that one more failure at that time would give. A model with a threshold has no r*,
     * and takes the parametric bootstrap.
     */
    public Interval interval(double level) {
        Check.fraction("level", level);
        return limits().interval(level);
    }

    /** The one-sided lower confidence bound on R. */
    public double lowerBound(double level) {
        return limits().at((1 - Interval.twoSided(level)) / 2);
    }

    /** The one-sided upper confidence bound on R. */
    public double upperBound(double level) {
        return limits().at((1 + Interval.twoSided(level)) / 2);
    }

    @Override
    public Sheet sheet() {
        List<?> shown = model.isNormal ? normals() : distributions;
        Sheet sheet = Sheet.of("Fit of " + model + " (" + data.system() + ")", "item", "value")
                .rows(
                        IntStream.range(0, distributions.size()).boxed().toList(),
                        i -> List.of(
                                "distribution of " + SystemData.name(i, distributions.size() - 1),
                                shown.get(i).toString()))
                .row("log likelihood", Digits.brief(logLikelihood()))
                .row("R", Digits.brief(reliability()))
                .row("chance of failure", Digits.brief(failureProbability()))
                .cautioning(data.cautions());
        try {
            return sheet.row("interval for R", interval(0.95).toString());
        } catch (IllegalArgumentException | NoEstimateException | ArithmeticException e) {
            return sheet.noting("There is no interval: " + e.getMessage() + ".");
        }
    }

    @Override
    public String toString() {
        return sheet().toString();
    }

    ConfidenceDistribution likelihoodRatio() {
        data.samples().forEach(x -> x.simple("this interval"));
        if (likelihood.hasThreshold()) {
            throw new IllegalArgumentException(
                    "the likelihood ratio has no χ² distribution for a model with a threshold; use the bootstrap");
        }
        return likelihood.byRoot(data.system(), distributions, false);
    }

    ConfidenceDistribution resampled(Bootstrap bootstrap) {
        data.samples().forEach(x -> x.simple("the bootstrap").ascending());
        return bootstrap.parametric(
                data.replacing(likelihood.samples.stream().map(Measurements::of).toList()),
                distributions,
                x -> new JointLikelihood(
                                model,
                                x.samples().stream().map(Measurements::lifeData).toList())
                        .best());
    }

    private ConfidenceDistribution limits() {
        data.samples().forEach(x -> x.simple("this interval"));
        if (likelihood.hasThreshold()) {
            return resampled(new Bootstrap(1999, 1));
        }
        ConfidenceDistribution limits = likelihood.limits(data.system(), distributions);
        int stress = distributions.size() - 1;
        for (int[] side : new int[][] {{0, stress}, {stress, stress + 1}}) {
            List<LifeData> worse = new ArrayList<>(likelihood.samples);
            worse.subList(side[0], side[1]).replaceAll(ConfidenceDistribution::withNextFailure);
            if (!worse.equals(likelihood.samples)) {
                JointLikelihood next = new JointLikelihood(model, worse);
                limits = limits.allowingFor(next.limits(data.system(), next.best()));
            }
        }
        return limits;
    }
}
