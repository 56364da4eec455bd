package dev.lifelab.system;

import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.ExponentiatedWeibull;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.internal.numeric.PiecewiseChebyshev;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Special;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;

/** A known CDF G, of which the stress and every strength are unknown powers G<sup>α</sup>. */
public final class Baseline {
    private static final int NODES = 14;

    private final Lifetime law;
    /** ln(mean) as a polynomial on each unit interval of ln α, which takes far fewer integrals than {@link #means} would. */
    private final Map<Double, UnivariateFunction> pieces = new ConcurrentHashMap<>();

    private final PiecewiseChebyshev inverse = new PiecewiseChebyshev(this::valueAt);
    private final PiecewiseChebyshev means = new PiecewiseChebyshev(this::meanAt);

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
        return Math.exp(pieces.computeIfAbsent(Math.floor(log), this::piece).value(log));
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

    private UnivariateFunction piece(double start) {
        double[] nodes = new double[NODES];
        Arrays.setAll(nodes, j -> start + (1 - Math.cos(Math.PI * (j + 0.5) / NODES)) / 2);
        double[] logs = Arrays.stream(nodes)
                .map(log -> Math.log(Exponential.ofRate(Math.exp(log)).expect(this::valueAt)))
                .toArray();
        return new DividedDifferenceInterpolator().interpolate(nodes, logs);
    }
}
