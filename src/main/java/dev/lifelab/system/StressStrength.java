package dev.lifelab.system;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Special;
import dev.lifelab.numeric.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An arrangement of components, each of which holds while its strength exceeds the stress. Immutable. */
public final class StressStrength {
    private final int needed;
    private final int components;
    private final boolean standby;

    private StressStrength(int s, int k, boolean standby) {
        components = Check.atLeast("k", k, 1);
        if (s < 1 || s > k) {
            throw Check.refusal("s", s, "from 1 to k = " + k);
        }
        needed = s;
        this.standby = standby;
    }

    /** One component: R = P(strength &gt; stress). */
    public static StressStrength single() {
        return outOf(1, 1);
    }

    /** Any one of k must bear a common stress. */
    public static StressStrength parallel(int k) {
        return outOf(1, k);
    }

    /** All k must bear a common stress. */
    public static StressStrength series(int k) {
        return outOf(k, k);
    }

    /** At least s of k must bear a common stress. A failed component passes no load to the others. */
    public static StressStrength outOf(int s, int k) {
        return new StressStrength(s, k, false);
    }

    /** Cold standby: k components are tried in turn, each against a fresh stress, until one holds. */
    public static StressStrength standby(int k) {
        return new StressStrength(1, k, true);
    }

    /** The number of components that must hold, s. */
    public int needed() {
        return needed;
    }

    /** The number of components, k. */
    public int components() {
        return components;
    }

    /** R for identical, independent components. */
    public double reliability(Lifetime strength, Lifetime stress) {
        return reliability(List.of(strength), stress);
    }

    /** R for independent components, given one distribution for each or one for all. */
    public double reliability(List<? extends Lifetime> strengths, Lifetime stress) {
        return chances(strengths, stress)[0];
    }

    /** 1 − R, computed directly so that a tiny one keeps its digits. */
    public double failureProbability(Lifetime strength, Lifetime stress) {
        return failureProbability(List.of(strength), stress);
    }

    /** 1 − R, given one distribution for each component or one for all. */
    public double failureProbability(List<? extends Lifetime> strengths, Lifetime stress) {
        return chances(strengths, stress)[1];
    }

    /** R for identical, independent components of normal strength under a normal stress. */
    public double reliability(Normal strength, Normal stress) {
        return reliability(List.of(strength), stress);
    }

    /** R under normal distributions, given one for each component or one for all. */
    public double reliability(List<Normal> strengths, Normal stress) {
        return chances(strengths, stress)[0];
    }

    /** 1 − R under normal distributions, computed directly so that a tiny one keeps its digits. */
    public double failureProbability(Normal strength, Normal stress) {
        return failureProbability(List.of(strength), stress);
    }

    /** 1 − R under normal distributions, given one for each component or one for all. */
    public double failureProbability(List<Normal> strengths, Normal stress) {
        return chances(strengths, stress)[1];
    }

    /** R when the stress and the strengths (one for each component, or one for all) have CDFs G<sup>power</sup>. */
    public double reliabilityOfPowers(double[] strengthPowers, double stressPower) {
        checkKinds(strengthPowers.length, "strength powers");
        for (double power : strengthPowers) {
            Check.positive("a strength's power", power);
        }
        return chances(strengthPowers, Check.positive("the stress's power", stressPower))[0];
    }

    /** The share of successes when the system is built and loaded {@code trials} times: a check on the formulas. */
    public double simulate(List<? extends Lifetime> strengths, Lifetime stress, int trials, long seed) {
        checkKinds(strengths.size(), "strength distributions");
        RandomStream random = RandomStream.of(seed);
        double successes = 0;
        for (int trial = Check.atLeast("trials", trials, 1); trial > 0; trial--) {
            Workers.checkCancelled();
            double common = stress.sample(random);
            int holding = 0;
            for (int i = 0; i < components; i++) {
                holding +=
                        strengths.get(i % strengths.size()).sample(random) > (standby ? stress.sample(random) : common)
                                ? 1
                                : 0;
            }
            successes += holding >= needed ? 1 : 0;
        }
        return successes / trials;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof StressStrength that
                && needed == that.needed
                && components == that.components
                && standby == that.standby;
    }

    @Override
    public int hashCode() {
        return Objects.hash(needed, components, standby);
    }

    @Override
    public String toString() {
        if (components == 1) {
            return "single";
        }
        if (needed == 1) {
            return (standby ? "standby of " : "parallel of ") + components;
        }
        return needed == components ? "series of " + components : needed + "-out-of-" + components;
    }

    void checkKinds(int kinds, String what) {
        if (kinds != 1 && kinds != components) {
            throw Check.refusal(
                    "the number of " + what,
                    kinds,
                    "1 for identical components, or k = " + components + " for one each");
        }
    }

    /** R for identical components, from ρ = the stress's power over the strength's. */
    double reliabilityOfRatio(double ratio) {
        return chances(new double[] {1}, ratio)[0];
    }

    /** R when each stress is as likely as the others, and component i bears stress j with chance {@code holds[j][i]}. */
    double reliabilityOver(double[][] holds) {
        if (standby) {
            return inTurn(
                    holds[0].length,
                    i -> 1
                            - Arrays.stream(holds)
                                    .mapToDouble(p -> p[i])
                                    .average()
                                    .orElseThrow())[0];
        }
        return Arrays.stream(holds)
                .mapToDouble(p -> Interference.givenStress(
                        needed, components, p, Arrays.stream(p).map(x -> 1 - x).toArray())[0])
                .average()
                .orElseThrow();
    }

    /**
     * ln(R/(1 − R)) as a function of the strengths' distributions and then the stress's, for one thread. It is quick and smooth
     * with {@code fixedNodes}, which cannot follow a threshold that moves.
     */
    ToDoubleFunction<List<Lifetime>> logOdds(int kinds, boolean fixedNodes) {
        List<CachedInterference> parts = Stream.generate(() -> new CachedInterference(needed, standby ? 1 : components))
                .limit(standby ? kinds : 1)
                .toList();
        return distributions -> {
            List<Lifetime> strengths = distributions.subList(0, kinds);
            Lifetime stress = distributions.get(kinds);
            if (components == 1 && strengths.get(0) instanceof Lognormal x && stress instanceof Lognormal y) {
                // Normal samples are often so far apart that the chance of failure itself would underflow.
                double z = (x.parameters().get("mu") - y.parameters().get("mu"))
                        / Math.hypot(x.parameters().get("sigma"), y.parameters().get("sigma"));
                return Special.logNormalTail(-z) - Special.logNormalTail(z);
            }
            double[] chances = !fixedNodes
                    ? chances(strengths, stress)
                    : standby
                            ? inTurn(kinds, i -> parts.get(i).chances(strengths.subList(i, i + 1), stress)[1])
                            : parts.get(0).chances(strengths, stress);
            return Math.log(chances[0]) - Math.log(chances[1]);
        };
    }

    // Each of these returns the chances of success and of failure, neither found by subtracting the other.

    private double[] chances(List<? extends Lifetime> strengths, Lifetime stress) {
        return chances(strengths, stress, Interference.TOLERANCE);
    }

    double[] chances(List<? extends Lifetime> strengths, Lifetime stress, double tolerance) {
        checkKinds(strengths.size(), "strength distributions");
        if (Baseline.isSharedBy(strengths, stress)) {
            return chances(strengths.stream().mapToDouble(Baseline::powerOf).toArray(), Baseline.powerOf(stress));
        }
        if (standby) {
            return inTurn(strengths.size(), i -> single().chances(strengths.subList(i, i + 1), stress, tolerance)[1]);
        }
        return Interference.chances(needed, components, strengths, stress, tolerance, panel -> {});
    }

    private double[] chances(List<Normal> strengths, Normal stress) {
        return chances(
                strengths.stream()
                        .map(distribution -> distribution.exponentiated(stress))
                        .toList(),
                stress.exponentiated(stress));
    }

    private double[] chances(double[] powers, double stressPower) {
        return standby
                ? inTurn(powers.length, i -> stressPower / (powers[i] + stressPower))
                : ProportionalReversedHazards.chances(needed, components, powers, stressPower);
    }

    private double[] inTurn(int kinds, IntToDoubleFunction failure) {
        double log = IntStream.range(0, kinds)
                        .mapToDouble(i -> Math.log(failure.applyAsDouble(i)))
                        .sum()
                * components
                / kinds;
        return new double[] {0 - Math.expm1(log), Math.exp(log)};
    }
}
