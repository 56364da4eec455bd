package dev.lifelab.internal.formula;

import static dev.lifelab.internal.formula.ExtendedDouble.ROUNDOFF;

import dev.lifelab.internal.formula.Program.Operation;
import dev.lifelab.internal.formula.Program.Step;
import dev.lifelab.numeric.Fast;
import dev.lifelab.numeric.Special;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Runs a {@link Program} at given values of the parameters, in two stages.
 *
 * <ol>
 *   <li>Each step is done in doubles for a whole column of times, with a running bound on the absolute error.
 *   <li>Any time whose bound is too large is done again by itself, in {@link SplitNumber}s.
 * </ol>
 *
 * <p>A result that is undefined, or whose digits are lost even then, is NaN.
 */
public final class Evaluator {
    /** The first stage is accepted at this error, at which differences of a log likelihood still give its Hessian. */
    private static final double FAST_TOLERANCE = 1e-12;

    /** The second stage is accepted at this error. The bound is usually some ten times the true error. */
    private static final double TOLERANCE = 1e-6;

    /** Added to the error of a step that may underflow. */
    private static final double UNDERFLOW = 1e-300;

    /** Above this error in an argument, a first-order bound on a function of it does not hold. */
    private static final double LINEAR = 1e-4;

    /** Below this, the short series for expm1 and log1p are exact to rounding. */
    private static final double SMALL = 0.02;

    /** The longest column, so that all its steps stay in the processor's cache. */
    private static final int COLUMN = 128;

    private final Program program;
    private final double[] parameters;
    private final double unit;
    private final double[] constants;
    private final double[] constantErrors;
    private volatile SplitNumber[] splitConstants;

    /** Errors are judged relative to |result| + {@code unit}. */
    Evaluator(Program program, double[] parameters, double unit) {
        this.program = program;
        this.parameters = parameters;
        this.unit = unit;
        constants = new double[program.constants];
        constantErrors = new double[program.constants];
        for (int s = 0; s < constants.length; s++) {
            run(s, null, 0, 1, constants, constantErrors);
        }
    }

    /** The result at one time. */
    public double at(double t) {
        return at(new double[] {t})[0];
    }

    /** The results at several times. */
    public double[] at(double[] times) {
        double[] results = new double[times.length];
        int steps = program.steps.length;
        double[] values = new double[steps * Math.min(COLUMN, times.length)];
        double[] errors = new double[values.length];
        for (int from = 0; from < times.length; from += COLUMN) {
            int n = Math.min(COLUMN, times.length - from);
            runAll(times, from, n, values, errors);
            for (int i = 0; i < n; i++) {
                double y = values[(steps - 1) * n + i];
                boolean isGood = errors[(steps - 1) * n + i] < FAST_TOLERANCE * (Math.abs(y) + unit);
                results[from + i] = isGood && Double.isFinite(y) ? y : accepted(precisely(times[from + i]));
            }
        }
        return results;
    }

    /** Whether the result at this time is NaN because its digits are lost, and not because it is undefined. */
    public boolean isLost(double t) {
        ExtendedDouble y = precisely(t);
        return y.isLost() || !Double.isNaN(y.mantissa());
    }

    /** A number that differs between two times if they take different branches of a condition. */
    public long branches(double t) {
        double[] values = new double[program.steps.length];
        runAll(new double[] {t}, 0, 1, values, new double[values.length]);
        long taken = 0;
        for (Step step : program.steps) {
            taken = step.operation() == Operation.IF_POSITIVE ? 3 * taken + (values[step.a()] > 0 ? 1 : 0) : taken;
        }
        return taken;
    }

    private double accepted(ExtendedDouble y) {
        boolean isGood = (!y.isLost() && (y.error() <= TOLERANCE || Double.isInfinite(y.value())))
                || y.absoluteError() <= Math.max(TOLERANCE * unit, Double.MIN_VALUE);
        return isGood ? y.value() : Double.NaN;
    }

    private void runAll(double[] times, int from, int n, double[] values, double[] errors) {
        for (int s = 0; s < constants.length; s++) {
            for (int i = s * n; i < s * n + n; i++) {
                values[i] = constants[s];
                errors[i] = constantErrors[s];
            }
        }
        for (int s = constants.length; s < program.steps.length; s++) {
            run(s, times, from, n, values, errors);
        }
    }

    /** One step for n times. The column of step s starts at s·n in the values v and in their errors e. */
    private void run(int s, double[] times, int from, int n, double[] v, double[] e) {
        Step step = program.steps[s];
        int out = s * n;
        int a = step.a() * n;
        int b = step.b() * n;
        switch (step.operation()) {
            case TIME -> {
                System.arraycopy(times, from, v, out, n);
                Arrays.fill(e, out, out + n, 0);
            }
            case ADD -> {
                for (int i = 0; i < n; i++) {
                    v[out + i] = v[a + i] + v[b + i];
                    e[out + i] = e[a + i] + e[b + i] + ROUNDOFF * Math.abs(v[out + i]);
                }
                expm1(program.expm1Argument(step) * n, program.isOne(step.a()) ? -1 : 1, out, n, v, e);
            }
            case NEGATE -> {
                for (int i = 0; i < n; i++) {
                    v[out + i] = -v[a + i];
                    e[out + i] = e[a + i];
                }
            }
            case MULTIPLY -> {
                for (int i = 0; i < n; i++) {
                    v[out + i] = v[a + i] * v[b + i];
                    e[out + i] = Math.abs(v[a + i]) * e[b + i]
                            + (Math.abs(v[b + i]) + e[b + i]) * e[a + i]
                            + (ROUNDOFF * Math.abs(v[out + i]) + UNDERFLOW);
                }
            }
            case DIVIDE -> {
                for (int i = 0; i < n; i++) {
                    v[out + i] = v[a + i] / v[b + i];
                    double size = Math.abs(v[out + i]);
                    e[out + i] = (e[a + i] + size * e[b + i]) / Math.max(0, Math.abs(v[b + i]) - e[b + i])
                            + (ROUNDOFF * size + UNDERFLOW);
                }
            }
            case EXP -> {
                for (int i = 0; i < n; i++) {
                    double error = e[a + i];
                    v[out + i] = Fast.exp(v[a + i]);
                    e[out + i] = (error < LINEAR ? v[out + i] * (error + 2 * ROUNDOFF) : Fast.exp(v[a + i] + error))
                            + UNDERFLOW;
                }
            }
            case LOG -> {
                for (int i = 0; i < n; i++) {
                    v[out + i] = Fast.log(v[a + i]);
                    e[out + i] = e[a + i] / Math.max(0, v[a + i] - e[a + i]) + 2 * ROUNDOFF * Math.abs(v[out + i]);
                }
                log1p(program.log1pArgument(step) * n, out, n, v, e);
            }
            default -> {
                for (int i = 0; i < n; i++) {
                    runOne(step, out + i, a + i, b + i, step.c() * n + i, v, e);
                }
            }
        }
    }

    /** Does ±(exp(x) − 1) again by its series where x is small, which spares most formulas the second stage. */
    private static void expm1(int argument, int sign, int out, int n, double[] v, double[] e) {
        for (int i = 0; argument >= 0 && i < n; i++) {
            double x = v[argument + i];
            if (Math.abs(x) + e[argument + i] < SMALL) {
                double tail = 1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040)));
                v[out + i] = sign * x * (1 + x * (0.5 + x * (1.0 / 6 + x * tail)));
                e[out + i] = (1 + SMALL) * e[argument + i] + 2 * ROUNDOFF * Math.abs(x);
            }
        }
    }

    /** The same for ln(1 + x) = 2 artanh(x/(2 + x)). */
    private static void log1p(int argument, int out, int n, double[] v, double[] e) {
        for (int i = 0; argument >= 0 && i < n; i++) {
            double x = v[argument + i];
            if (Math.abs(x) + e[argument + i] < SMALL) {
                double z = x / (2 + x);
                v[out + i] = 2 * z * (1 + z * z * (1.0 / 3 + z * z * (0.2 + z * z * (1.0 / 7))));
                e[out + i] = (1 + SMALL) * e[argument + i] + 3 * ROUNDOFF * Math.abs(x);
            }
        }
    }

    /** The rarer steps, for one time. A CDF's error follows from bounds on the slopes of its logarithm. */
    private void runOne(Step step, int out, int a, int b, int c, double[] v, double[] e) {
        switch (step.operation()) {
            case NUMBER -> {
                v[out] = step.value();
                e[out] = literalError(step) * v[out];
            }
            case PARAMETER -> v[out] = parameters[(int) step.value()];
            case SIN, COS, ARCTAN -> {
                v[out] = step.operation() == Operation.ARCTAN
                        ? Math.atan(v[a])
                        : step.operation() == Operation.SIN ? Math.sin(v[a]) : Math.cos(v[a]);
                e[out] = e[a] + 2 * ROUNDOFF * Math.abs(v[out]);
            }
            case NORMAL_CDF -> {
                v[out] = Special.normalCdf(v[a]);
                double slope = 1 + Math.max(0, -v[a]);
                e[out] = cdfError(v[out], slope * (e[a] + 4 * ROUNDOFF * slope));
            }
            case LOG_GAMMA -> {
                v[out] = SpecialFunctions.logGamma(v[a]);
                e[out] = SpecialFunctions.logGammaError(v[a], e[a], v[out]);
            }
            case GAMMA_CDF -> {
                v[out] = v[a] > 0 && Double.isFinite(v[a] + v[b]) ? RegularizedGamma.P.value(v[a], v[b]) : Double.NaN;
                e[out] = cdfError(v[out], v[a] * e[b] / v[b] + shapeError(e[a] + e[a] / v[a], v[out]));
            }
            case BETA_CDF -> {
                v[out] = v[b] > 0 && v[c] > 0 ? RegularizedBeta.value(v[a], v[b], v[c]) : Double.NaN;
                double shapes = e[b] + e[b] / v[b] + e[c] + e[c] / v[c];
                e[out] = cdfError(v[out], v[b] * e[a] / (v[a] * (1 - v[a])) + shapeError(shapes, v[out]));
            }
            default -> {
                int branch = v[a] > 0 ? b : c;
                v[out] = v[branch];
                e[out] = e[a] <= Math.abs(v[a]) && Double.isFinite(v[a]) ? e[branch] : Double.NaN;
            }
        }
    }

    private static double shapeError(double error, double cdf) {
        return (error + SpecialFunctions.ACCURACY) * (1 - Fast.log(cdf));
    }

    private static double cdfError(double cdf, double relative) {
        return relative < LINEAR ? cdf * relative + UNDERFLOW : Double.NaN;
    }

    /** A number such as 0.1 or π is rounded, and one such as 2 or 0.25 is not. */
    private static double literalError(Step step) {
        return (float) step.value() == step.value() ? 0 : ROUNDOFF;
    }

    private ExtendedDouble precisely(double t) {
        SplitNumber[] fixed = splitConstants;
        if (fixed == null) {
            fixed = new SplitNumber[program.steps.length];
            for (int s = 0; s < constants.length; s++) {
                fixed[s] = runSplit(program.steps[s], t, fixed);
            }
            for (int s = 0; s < constants.length; s++) {
                fixed[s] = fixed[s].asBase();
            }
            splitConstants = fixed;
        }
        SplitNumber[] x = fixed.clone();
        for (int s = constants.length; s < x.length; s++) {
            x[s] = runSplit(program.steps[s], t, x);
        }
        return x[x.length - 1].total();
    }

    private SplitNumber runSplit(Step step, double t, SplitNumber[] x) {
        return switch (step.operation()) {
            case NUMBER -> SplitNumber.literal(ExtendedDouble.of(step.value(), literalError(step)));
            case PARAMETER -> SplitNumber.parameter(parameters[(int) step.value()], (int) step.value());
            case TIME -> SplitNumber.whole(ExtendedDouble.exact(t), Double.NaN);
            case ADD -> x[step.a()].plus(x[step.b()]);
            case NEGATE -> x[step.a()].negate();
            case MULTIPLY -> x[step.a()].times(x[step.b()]);
            case DIVIDE -> x[step.a()].times(x[step.b()].reciprocal());
            case EXP -> x[step.a()].exp();
            case LOG -> x[step.a()].log();
            case SIN, COS -> x[step.a()].sinOrCos(step.operation() == Operation.SIN);
            case ARCTAN -> x[step.a()].arctan();
            case NORMAL_CDF -> SpecialFunctions.normalCdf(x[step.a()]);
            case LOG_GAMMA -> SpecialFunctions.logGamma(x[step.a()]);
            case GAMMA_CDF -> SpecialFunctions.gammaCdf(x[step.a()], x[step.b()]);
            case BETA_CDF -> SpecialFunctions.betaCdf(x[step.a()], x[step.b()], x[step.c()]);
            case IF_POSITIVE -> {
                // Two sides that are equal within their rounding errors count as equal.
                ExtendedDouble excess = x[step.a()].total();
                boolean isUndefined =
                        Double.isNaN(excess.mantissa()) || (excess.isLost() && Double.isInfinite(excess.mantissa()));
                yield x[isUndefined ? step.a() : excess.mantissa() > 0 && !excess.isLost() ? step.b() : step.c()];
            }
        };
    }
}
