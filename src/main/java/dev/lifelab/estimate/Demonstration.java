package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.Parameterisation;
import dev.lifelab.internal.interval.ChiSquarePivot;
import dev.lifelab.model.Model;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Roots;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The plan of a test that, if passed, shows a reliability at a confidence. Immutable. */
public final class Demonstration {
    private final double reliability;
    private final double confidence;
    private final int failures;

    private Demonstration(double reliability, double confidence, int failures) {
        this.reliability = Check.fraction("reliability", reliability);
        this.confidence = Check.fraction("confidence", confidence);
        this.failures = Check.atLeast("failures", failures, 0);
    }

    /** A test that is passed only if no unit fails. */
    public static Demonstration of(double reliability, double confidence) {
        return new Demonstration(reliability, confidence, 0);
    }

    /** The lower confidence bound on an exponential mean life after a test of fixed length, even with no failures. */
    public static double meanLifeLowerBound(LifeData data, double confidence) {
        return data.totalTime() / Gamma.of(data.failures() + 1.0, 1).quantile(Check.fraction("confidence", confidence));
    }

    /**
     * The confidence bound on any quantity after a test in which no unit failed, for a model with one unknown, such as a
     * Weibull whose shape is held. It is the value under the distribution at which all would have survived with chance
     * 1 − confidence: a lower bound on a life or a reliability, and an upper bound on a hazard.
     */
    public static double boundWithNoFailures(Model model, LifeData data, Quantity quantity, double confidence) {
        return quantity.of(leastReliable(model, data, confidence));
    }

    static Lifetime leastReliable(Model model, LifeData data, double confidence) {
        if (data.failures() > 0 || model.parameterCount() > 1) {
            throw new IllegalArgumentException("this bound needs no failures and one unknown, but there are "
                    + data.failures() + " failures and the " + model + " has " + model.parameterNames()
                    + "; Fit.of gives bounds after failures, and holding fixes a parameter");
        }
        // The model's start for a failure at the longest time is near enough.
        Parameterisation space = model.space(LifeData.of(data.longestTime()));
        double hazard = -Math.log1p(-Check.fraction("confidence", confidence));
        return ChiSquarePivot.withTotalHazard(space, space.starts().get(0)[0], data, hazard)
                .get(0);
    }

    /** The same demonstration by a test that is passed with up to this many failures. */
    public Demonstration allowing(int allowedFailures) {
        return new Demonstration(reliability, confidence, allowedFailures);
    }

    /** The units needed if each is tested for one mission. It holds for any distribution. */
    public long units() {
        return units(1, 1, 1);
    }

    /** The units needed if each is tested for {@code testTime}, and life is Weibull of a known shape. */
    public long units(double missionTime, double testTime, double shape) {
        double missions = Check.positive("testTime", testTime) / Check.positive("missionTime", missionTime);
        double hazard = -Math.log(reliability) * Math.pow(missions, Check.positive("shape", shape));
        double logPassing =
                Roots.ofIncreasing(u -> excessConfidence(Math.exp(u), hazard), -Math.log(Math.min(1, hazard)), 1);
        return failures + Math.max(1, (long) Math.ceil(Math.exp(logPassing) * (1 - 1e-12)));
    }

    /** The test time for each of {@code units}, if life is Weibull of a known shape. */
    public double timePerUnit(int units, double missionTime, double shape) {
        double passing = Check.atLeast("units", units, failures + 1) - (double) failures;
        double logHazard = Roots.ofIncreasing(u -> excessConfidence(passing, Math.exp(u)), 0, 1);
        return Check.positive("missionTime", missionTime)
                * Math.pow(Math.exp(logHazard) / -Math.log(reliability), 1 / Check.positive("shape", shape));
    }

    /** The total time on test, over any number of units with failures replaced, if life is exponential. */
    public double totalTime(double missionTime) {
        return Check.positive("missionTime", missionTime)
                * Gamma.of(failures + 1.0, 1).quantile(confidence)
                / -Math.log(reliability);
    }

    @Override
    public String toString() {
        return "Demonstration of reliability " + Digits.brief(reliability) + " at confidence "
                + Digits.brief(confidence) + ", allowing " + failures + " failures";
    }

    /** The chance that a product with just the stated reliability fails the test, less the confidence. */
    private double excessConfidence(double passing, double hazard) {
        return RegularizedBeta.value(-Math.expm1(-hazard), failures + 1.0, passing) - confidence;
    }
}
