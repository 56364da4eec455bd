package dev.lifelab.internal.posterior;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.model.Parameter;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/**
 * A parameter with its prior, and the coordinate in which it is integrated: its place in its range, after division by a
 * {@code unit} that is 1 unless the range is all the reals. The {@code median} is NaN for a prior given as a function,
 * which may be improper or have corners. Its {@code extrema} are its maxima and minima, if it has several modes.
 */
public record ParameterPrior(
        String name, Range range, DoubleUnaryOperator logPrior, double median, double unit, List<Double> extrema) {
    private ParameterPrior(String name, Range range, DoubleUnaryOperator logPrior, double median) {
        this(name, range, logPrior, median, 1, List.of());
    }

    /** A distribution as the prior of a parameter. */
    public static ParameterPrior of(Parameter parameter, Lifetime distribution) {
        return new ParameterPrior(
                        parameter.name(), Range.POSITIVE, distribution::logDensity, distribution.quantile(0.5))
                .within(parameter.range());
    }

    /** A density, up to a constant factor, as the prior of a parameter. */
    public static ParameterPrior of(Parameter parameter, DoubleUnaryOperator density) {
        Objects.requireNonNull(density, "density");
        DoubleUnaryOperator log = x -> {
            double value = density.applyAsDouble(x);
            if (value < 0) {
                throw Check.refusal(
                        "the prior density at " + parameter.name() + " = " + Digits.brief(x), value, "zero or more");
            }
            return Math.log(value);
        };
        return new ParameterPrior(parameter.name(), parameter.range(), log, Double.NaN).scanned();
    }

    /** The uniform prior of a parameter between two finite numbers. */
    public static ParameterPrior uniform(Parameter parameter, double from, double to) {
        Range range = new Range(Check.finite("from", from), Check.finite("to", to));
        return new ParameterPrior(parameter.name(), range, x -> 0, from / 2 + to / 2).within(parameter.range());
    }

    /** The prior of (x − origin)/scale, where x has this prior. */
    public ParameterPrior standardised(double origin, double scale) {
        return new ParameterPrior(
                name,
                new Range((range.lower() - origin) / scale, (range.upper() - origin) / scale),
                x -> logPrior.applyAsDouble(origin + scale * x),
                (median - origin) / scale,
                unit,
                extrema.stream().map(x -> (x - origin) / scale).toList());
    }

    boolean isProper() {
        return !Double.isNaN(median);
    }

    /** The same prior, confined to the part of its range that lies in another. */
    ParameterPrior within(Range other) {
        double lower = Math.max(range.lower(), other.lower());
        double upper = Math.min(range.upper(), other.upper());
        if (!(lower < upper)) {
            throw new IllegalArgumentException("the prior of " + name + " lies in " + range
                    + ", but the model and the data need " + name + " to be in " + other);
        }
        return new ParameterPrior(name, new Range(lower, upper), logPrior, median, unit, extrema);
    }

    /** The same prior, with the extrema that stand out by a factor of e in a scan of the coordinates from −30 to 30. */
    private ParameterPrior scanned() {
        List<Double> found = new ArrayList<>();
        int sign = 1;
        double place = 0;
        double extreme = Double.NEGATIVE_INFINITY;
        for (int i = -6000; i <= 6000 && found.size() < 40; i++) {
            double value = value(i / 200.0);
            double log = logPriorAt(value);
            boolean turned = sign * (log - extreme) < -1;
            if (turned) {
                found.add(place);
                sign = -sign;
            }
            if (turned || sign * (log - extreme) > 0) {
                place = value;
                extreme = log;
            }
        }
        return new ParameterPrior(name, range, logPrior, median, unit, found.size() > 2 ? found : List.of());
    }

    ParameterPrior inUnits(double size) {
        return new ParameterPrior(name, range, logPrior, median, size, extrema);
    }

    double value(double coordinate) {
        return unit * range.value(coordinate);
    }

    /** The coordinate of a value; one on or past an end of the range is moved inside. */
    double coordinate(double value) {
        return range.contains(value) ? range.coordinate(value / unit) : value <= range.lower() ? -3 : 3;
    }

    double logDerivative(double coordinate) {
        return range.logSlope(coordinate) + (unit == 1 ? 0 : Math.log(unit));
    }

    double logPriorAt(double value) {
        return range.contains(value) ? logPrior.applyAsDouble(value) : Double.NEGATIVE_INFINITY;
    }

    /** A coordinate at or near this one where the prior is positive. */
    double supported(double coordinate) {
        for (int i = 0; i < 200_000; i++) {
            double moved = coordinate + (i % 2 == 0 ? 1 : -1) * Math.sinh(i * 3e-5);
            if (Double.isFinite(logPriorAt(value(moved)))) {
                return moved;
            }
        }
        throw new IllegalArgumentException("the prior of " + name + " is zero at every value that was tried in " + range
                + "; give a narrow prior as a distribution, or with uniform");
    }
}
