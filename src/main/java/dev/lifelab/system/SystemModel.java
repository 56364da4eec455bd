package dev.lifelab.system;

import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Interval;
import dev.lifelab.model.Model;
import dev.lifelab.numeric.Check;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A model for the strengths and one for the stress, fitted by maximum likelihood to samples of any design. As an
 * estimator it gives R under the fitted distributions, with the interval of {@link SystemFit#interval}. Immutable.
 */
public final class SystemModel implements SystemEstimator {
    final Model strength;
    final Model stress;
    final List<String> shared;
    /** Normal distributions are fitted as the lognormal distributions of exponentiated values. */
    final boolean isNormal;

    private SystemModel(Model strength, Model stress, List<String> shared, boolean isNormal) {
        this.strength = Objects.requireNonNull(strength, "strength");
        this.stress = Objects.requireNonNull(stress, "stress");
        this.shared = shared;
        this.isNormal = isNormal;
    }

    /** Each strength sample follows its own distribution of the first model, and the stress a distribution of the second. */
    public static SystemModel of(Model strength, Model stress) {
        return new SystemModel(strength, stress, List.of(), false);
    }

    /** Normal strengths against a normal stress, with parameters "mu" and "sigma". Values may be negative. */
    public static SystemModel normal() {
        return new SystemModel(Family.LOGNORMAL, Family.LOGNORMAL, List.of(), true);
    }

    /** The model in which each of these parameters has one value for the stress and for every strength. */
    public SystemModel sharing(String... parameters) {
        List<String> both = strength.parameterNames().stream()
                .filter(stress.parameterNames()::contains)
                .toList();
        for (String name : parameters) {
            if (!both.contains(Check.text("the shared parameter", name))) {
                throw Check.refusal("the shared parameter", '"' + name + '"', "one that both models have: " + both);
            }
        }
        return new SystemModel(
                strength,
                stress,
                Stream.concat(shared.stream(), Stream.of(parameters)).distinct().toList(),
                isNormal);
    }

    /**
     * The fitted distributions, with R and its intervals.
     *
     * @throws dev.lifelab.estimate.NoEstimateException if the likelihood has no maximum, with the cause
     */
    public SystemFit fit(SystemData data) {
        return new SystemFit(this, data);
    }

    /** The same estimate with the plain likelihood-ratio interval, which is too narrow in small samples. */
    public SystemEstimator likelihoodRatio() {
        return as(name() + ", likelihood ratio")
                .withInterval((data, level) -> fit(data).likelihoodRatio().interval(level));
    }

    /** The same estimate with a bias-corrected parametric bootstrap interval, for complete samples. */
    public SystemEstimator bootstrap(int resamples, long seed) {
        Bootstrap bootstrap = new Bootstrap(resamples, seed);
        return as(name() + ", bootstrap")
                .withInterval((data, level) -> fit(data).resampled(bootstrap).interval(level));
    }

    @Override
    public String name() {
        return (isNormal ? "normal against normal" : strength + " against " + stress)
                + (shared.isEmpty() ? "" : ", one " + String.join(" and ", shared));
    }

    @Override
    public double estimate(SystemData data) {
        return fit(data).reliability();
    }

    @Override
    public Interval interval(SystemData data, double level) {
        return fit(data).interval(level);
    }

    @Override
    public String toString() {
        return name();
    }

    boolean isCommonShapeWeibull() {
        return strength == Family.WEIBULL && stress == Family.WEIBULL && shared.equals(List.of("shape"));
    }
}
