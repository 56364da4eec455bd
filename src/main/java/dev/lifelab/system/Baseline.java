package dev.lifelab.system;

import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.ExponentiatedWeibull;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Interpolant;
import dev.lifelab.numeric.Special;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A known CDF G, of which the stress and every strength are unknown powers G<sup>α</sup>. */
public final class Baseline {
    private static final int NODES = 14;

    private final Lifetime law;
    /** Chebyshev coefficients of ln(mean) on each unit interval of ln α, found when first needed. */
    private final Map<Integer, double[]> pieces = new ConcurrentHashMap<>();

    private final Interpolant inverse = new Interpolant(this::valueAt);
    private final Interpolant means = new Interpolant(this::meanAt);

    private Baseline(Lifetime law) {
        this.law = Objects.requireNonNull(law, "law");
    }

    /** The baseline with this law's CDF. */
    public static Baseline of(Lifetime law) {
        return new Baseline(law);
    }

    /** The Weibull of which all these laws are powers, if there is one. */
    public static Optional<Baseline> sharedBy(List<? extends Lifetime> strengths, Lifetime stress) {
        return isSharedBy(strengths, stress) ? Optional.of(of(baseOf(stress))) : Optional.empty();
    }

    static boolean isSharedBy(List<? extends Lifetime> strengths, Lifetime stress) {
        Lifetime base = baseOf(stress);
        return base instanceof Weibull
                && strengths.stream().allMatch(law -> baseOf(law).equals(base));
    }

    /** The law G itself. */
    public Lifetime law() {
        return law;
    }

    /** μ(α), the mean of G<sup>α</sup>, to about ten digits. */
    public double mean(double power) {
        return means.at(Check.positive("power", power));
    }

    private double meanAt(double power) {
        double log = Math.log(power);
        double start = Math.floor(log);
        double[] coefficients = pieces.get((int) start);
        if (coefficients == null) {
            coefficients = pieces.computeIfAbsent((int) start, this::piece);
        }
        double x = 2 * (log - start) - 1;
        double next = 0;
        double afterNext = 0;
        for (int k = NODES - 1; k > 0; k--) {
            double current = coefficients[k] + 2 * x * next - afterNext;
            afterNext = next;
            next = current;
        }
        return Math.exp(coefficients[0] / 2 + x * next - afterNext);
    }

    @Override
    public String toString() {
        return "powers of " + law;
    }

    /** u = −ln G(x), which is exponential with rate α. */
    double clock(double x) {
        return -Special.log1mExp(law.cumulativeHazard(x));
    }

    /** The inverse of {@link #clock}, for the many values that a simulation draws. */
    double value(double clock) {
        return inverse.at(clock);
    }

    double sumOfValues(double[] clocks) {
        double sum = 0;
        for (double clock : clocks) {
            sum += inverse.at(clock);
        }
        return sum;
    }

    private double valueAt(double clock) {
        return law.timeAtCumulativeHazard(-Special.log1mExp(clock));
    }

    static double powerOf(Lifetime law) {
        return law instanceof ExponentiatedWeibull exponentiated ? exponentiated.power() : 1;
    }

    static Lifetime baseOf(Lifetime law) {
        if (law instanceof Exponential) {
            return Weibull.of(1, law.mean());
        }
        return law instanceof ExponentiatedWeibull exponentiated ? exponentiated.baseline() : law;
    }

    private double[] piece(int start) {
        double[] coefficients = new double[NODES];
        for (int j = 0; j < NODES; j++) {
            double angle = Math.PI * (j + 0.5) / NODES;
            double power = Math.exp(start + (1 + Math.cos(angle)) / 2);
            double log = Math.log(Exponential.ofRate(power).expect(this::valueAt));
            for (int k = 0; k < NODES; k++) {
                coefficients[k] += 2 * log * Math.cos(k * angle) / NODES;
            }
        }
        return coefficients;
    }
}
