package dev.lifelab.internal.posterior;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.internal.fit.CompressedLikelihood;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.internal.fit.JointModel;
import dev.lifelab.internal.fit.Objective;
import dev.lifelab.internal.fit.Parameterisation;
import dev.lifelab.model.Likelihood;
import dev.lifelab.model.Model;
import dev.lifelab.model.Parameter;
import dev.lifelab.numeric.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Prior times likelihood, as a density of coordinates that each run over the whole real line. */
public final class LogPosterior {
    /** Past this coordinate a parameter overflows. */
    static final double REACH = 700;

    private static final double[] FAR = {12, 60, 300};

    public final Model model;
    public final LifeData data;

    private final ParameterPrior[] unknowns;
    private final Model.Trials trials;
    private final double[] start;
    private List<DensityPoint> far;

    public LogPosterior(Model model, Map<String, ParameterPrior> priors, LifeData data) {
        this.model = model;
        this.data = data;
        trials = model.trials(data);
        unknowns = model.parameters().stream()
                .map(parameter -> priors.get(parameter.name()).within(parameter.rangeFor(data)))
                .toArray(ParameterPrior[]::new);
        double[] best = bestStart();
        double[] values = values(best);
        for (int i = 0; i < unknowns.length; i++) {
            // A posterior that is wide and straddles zero would be pinched in two by the coordinate of a small unit.
            if (unknowns[i].range().equals(Range.REAL)) {
                QuadratureAxis<DensityPoint> line = section(best, i);
                unknowns[i] =
                        unknowns[i].inUnits(10 * Math.max(Math.abs(values[i]), line.spread * slope(i, line.summit)));
                best[i] = unknowns[i].coordinate(values[i]);
            }
        }
        start = best;
    }

    public int dimension() {
        return unknowns.length;
    }

    DensityPoint at(double[] coordinates) {
        DensityPoint prior = prior(coordinates);
        return prior.tilted(distribution -> Likelihood.of(distribution, data));
    }

    /** The same density from condensed data and unguarded distributions. It is quicker, but has to be confirmed. */
    DensityPoint at(double[] coordinates, CompressedLikelihood few) {
        return prior(coordinates, trials::unguarded).tilted(few::logLikelihood);
    }

    /** The prior's density alone. */
    public DensityPoint prior(double[] coordinates) {
        return prior(coordinates, trials);
    }

    private DensityPoint prior(double[] coordinates, Model.Trials distributions) {
        double[] values = values(coordinates);
        double log = logPrior(values) + logJacobian(coordinates);
        for (double coordinate : coordinates) {
            log = Math.abs(coordinate) <= REACH ? log : Double.NaN;
        }
        try {
            return new DensityPoint(coordinates, Double.isFinite(log) ? distributions.distribution(values) : null, log);
        } catch (IllegalArgumentException | ArithmeticException overflow) {
            return new DensityPoint(coordinates, null, Double.NaN);
        }
    }

    Lifetime distribution(double[] values) {
        return trials.distribution(values);
    }

    double logPrior(double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += unknowns[i].logPriorAt(values[i]);
        }
        return sum;
    }

    double logLikelihood(double[] values) {
        return Parameterisation.orNaN(x -> Likelihood.of(trials.distribution(x), data))
                .applyAsDouble(values);
    }

    double logJacobian(double[] coordinates) {
        double sum = 0;
        for (int i = 0; i < coordinates.length; i++) {
            sum += unknowns[i].logSlope(coordinates[i]);
        }
        return sum;
    }

    /** The derivative of a parameter by its coordinate. */
    double slope(int axis, double coordinate) {
        return Math.exp(unknowns[axis].logSlope(coordinate));
    }

    double[] values(double[] coordinates) {
        double[] values = new double[coordinates.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = unknowns[i].value(coordinates[i]);
        }
        return values;
    }

    /** A point at which the density is positive, and usually near its summit. */
    public double[] start() {
        return start.clone();
    }

    double[] maximumLikelihood() {
        return coordinates(
                FitResult.of(JointModel.of(model, data), Objective.LIKELIHOOD).distribution());
    }

    /** A first guess at each coordinate's standard deviation. */
    double[] firstSteps() {
        double[] steps = new double[dimension()];
        Arrays.fill(steps, 1 / Math.sqrt(1.0 + data.failures()));
        return steps;
    }

    /** About the standard deviation of each coordinate, with the others held at a point. */
    double[] steps(double[] coordinates) {
        return IntStream.range(0, dimension())
                .mapToDouble(i -> section(coordinates, i).spread)
                .toArray();
    }

    boolean hasProperPrior() {
        return Arrays.stream(unknowns).allMatch(ParameterPrior::isProper);
    }

    /** Whether nothing that is known to make kinks is present. */
    boolean isSmooth() {
        return hasProperPrior() && model.parameters().stream().noneMatch(Parameter::isThreshold);
    }

    /** Refuses a misprinted formula, which the distributions of a search are not checked for. */
    void checkFormulas(DensityPoint summit) {
        model.at(values(summit.coordinates()));
    }

    /** The prior at points far from the start, along each axis and each diagonal. */
    List<DensityPoint> farPoints() {
        if (far == null) {
            far = new ArrayList<>();
            for (int direction = 0; direction < Math.pow(3, dimension()); direction++) {
                for (double distance : FAR) {
                    double[] moved = start();
                    for (int i = 0, code = direction; i < moved.length; i++, code /= 3) {
                        moved[i] += (code % 3 - 1) * distance;
                    }
                    far.add(Arrays.equals(moved, start) ? new DensityPoint(moved, null, Double.NaN) : prior(moved));
                }
            }
            far.removeIf(point -> !point.exists());
        }
        return far;
    }

    /**
     * Whether the density truly ends between two points, and is not merely lost to overflow: a prior stops short there,
     * or the likelihood does as the parameter passes the first or last time in the data, or a plain number.
     */
    boolean endsBetween(double[] inside, double[] outside, int axis) {
        ParameterPrior unknown = unknowns[axis];
        double in = unknown.value(inside[axis]);
        double out = unknown.value(outside[axis]);
        if (Math.abs(outside[axis]) > REACH || !unknown.range().contains(out)) {
            return false;
        }
        if (unknown.logPriorAt(out) == Double.NEGATIVE_INFINITY) {
            return unknown.logPriorAt(in) > -300;
        }
        double first =
                IntStream.range(0, data.rows()).mapToDouble(data::upper).min().orElseThrow();
        return !at(outside).exists()
                && (Math.abs(inside[axis]) < 2
                        || DoubleStream.of(first, 1 / first, data.longestTime(), 1 / data.longestTime())
                                .anyMatch(
                                        t -> Math.abs(in - t) <= Math.abs(out - in) + 0.01 * t && Double.isFinite(t)));
    }

    /** The coordinates of the peaks and troughs of a prior that has several peaks. */
    DoubleStream turns(int axis) {
        return unknowns[axis].turns().stream().mapToDouble(unknowns[axis]::coordinate);
    }

    String edge(int axis, int sign) {
        return unknowns[axis].edge(sign);
    }

    private QuadratureAxis<DensityPoint> section(double[] through, int axis) {
        return new QuadratureAxis<>(
                x -> {
                    double[] moved = through.clone();
                    moved[axis] = x;
                    return at(moved);
                },
                DensityPoint::log,
                through[axis],
                firstSteps()[axis]);
    }

    private double[] coordinates(Lifetime distribution) {
        Map<String, Double> values = distribution.parameters();
        return Arrays.stream(unknowns)
                .mapToDouble(u -> u.coordinate(values.get(u.name())))
                .toArray();
    }

    /** The better of the model's own guess from the data and the priors' medians, or failing those the best of a scan. */
    private double[] bestStart() {
        List<double[]> guesses = new ArrayList<>();
        try {
            if (data.failures() > 0) {
                var space = model.space(data);
                space.quickStart().map(List::of).orElseGet(space::starts).stream()
                        .limit(dimension() > 2 ? 8 : 1)
                        .forEach(x ->
                                guesses.add(coordinates(space.distributions(x).get(0))));
            }
        } catch (IllegalArgumentException | ArithmeticException | NoEstimateException e) {
            // Data too thin for a guess can still have a posterior.
            guesses.clear();
        }
        if (hasProperPrior()) {
            guesses.add(Arrays.stream(unknowns)
                    .mapToDouble(u -> u.coordinate(u.median()))
                    .toArray());
        }
        DensityPoint best = bestOf(guesses);
        if (best == null) {
            double log = Math.log(data.longestTime());
            double[] places = {0, log + 1, -log - 1, log - 3, 3 - log};
            best = bestOf(IntStream.range(0, (int) Math.pow(places.length, dimension()))
                    .mapToObj(code -> IntStream.range(0, dimension())
                            .mapToDouble(i -> places[code / (int) Math.pow(places.length, i) % places.length])
                            .toArray())
                    .toList());
        }
        if (best == null) {
            throw new NoEstimateException("there is no posterior: the " + model
                    + " gives these data no chance at any value that was tried and that the priors allow");
        }
        return best.coordinates();
    }

    private DensityPoint bestOf(List<double[]> guesses) {
        guesses.forEach(guess -> Arrays.setAll(guess, i -> unknowns[i].supported(guess[i])));
        return guesses.stream()
                .map(this::at)
                .filter(DensityPoint::exists)
                .max(Comparator.comparingDouble(DensityPoint::log))
                .orElse(null);
    }
}
