package dev.lifelab.system;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Special;
import java.util.Arrays;

/** A normal strength or stress. Its values may be negative, so it is not a {@link Lifetime}. */
public record Normal(double mean, double standardDeviation) {
    /** Checks that the mean is finite and the standard deviation positive. */
    public Normal {
        Check.finite("the mean", mean);
        Check.positive("the standard deviation", standardDeviation);
    }

    /** The normal distribution with this mean and standard deviation. */
    public static Normal of(double mean, double standardDeviation) {
        return new Normal(mean, standardDeviation);
    }

    /** The density at x. */
    public double density(double x) {
        double z = (x - mean) / standardDeviation;
        return Math.exp(-0.5 * z * z - Special.LOG_ROOT_TWO_PI) / standardDeviation;
    }

    /** One draw. */
    public double sample(RandomStream random) {
        return mean + standardDeviation * random.normal();
    }

    /** {@code n} draws, the same for the same seed. */
    public double[] sample(int n, long seed) {
        RandomStream random = RandomStream.of(seed);
        double[] values = new double[Check.atLeast("n", n, 0)];
        Arrays.setAll(values, i -> sample(random));
        return values;
    }

    @Override
    public String toString() {
        return "Normal(mean " + Digits.brief(mean) + ", sd " + Digits.brief(standardDeviation) + ")";
    }

    /** The distribution of e<sup>z</sup>, where z is the standard score under {@code reference}. A rising map of all values keeps R. */
    Lifetime exponentiated(Normal reference) {
        return Lognormal.of(
                (mean - reference.mean) / reference.standardDeviation, standardDeviation / reference.standardDeviation);
    }
}
