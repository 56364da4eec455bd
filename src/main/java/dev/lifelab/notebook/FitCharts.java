package dev.lifelab.notebook;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Fit;
import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.KaplanMeier;
import dev.lifelab.notebook.Plot.Style;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Workers;
import dev.lifelab.study.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.AkimaSplineInterpolator;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/** Plots of life data and of the distributions fitted to them. Bands are pointwise, at 95%. */
public final class FitCharts {
    private static final double LEVEL = 0.95;
    private static final int MOST_POINTS = 1000;

    /** A step is drawn from this share before its time, which is more than the curve takes for rounding. */
    private static final double NUDGE = 1e-9;

    private FitCharts() {}

    /** The Kaplan–Meier estimate with its band; Turnbull's if the data have intervals. */
    public static Plot kaplanMeier(LifeData data) {
        KaplanMeier estimate = KaplanMeier.of(data);
        double[] t = corners(estimate, data);
        List<Interval> band = Arrays.stream(t)
                .mapToObj(x -> estimate.interval(Math.max(x, Double.MIN_NORMAL), LEVEL))
                .toList();
        return Plot.of("Reliability, with a 95% band", "time", "R(t)")
                .band(estimate.name(), t, ends(band, Interval::lower), ends(band, Interval::upper))
                .line(estimate.name(), t, map(t, estimate::reliability))
                .cautioning(estimate.cautions());
    }

    /** The fitted reliability and its band, over the Kaplan–Meier or Turnbull estimate. */
    public static Plot reliability(Fit fit) {
        return reliability(fit, 1.1 * fit.data().longestTime());
    }

    /** As {@link #reliability(Fit)}, drawn out to {@code until}. */
    public static Plot reliability(Fit fit, double until) {
        Check.positive("until", until);
        KaplanMeier estimate = KaplanMeier.of(fit.data());
        Lifetime distribution = fit.distribution();
        double[] corners = corners(estimate, fit.data());
        double[] steps = Arrays.stream(corners).filter(t -> t <= until).toArray();
        double first = Math.min(corners[1], until / 150);
        double[] grid = ascending(Sweep.linear(0, until, 151), Sweep.logarithmic(first, until, 101));
        // An interval is costly, so few are taken: some for a log axis, and some where the curve falls.
        double[] nodes = ascending(
                Sweep.logarithmic(first, until, 6),
                map(
                        Sweep.linear(0.12, 0.96, 7),
                        share -> Math.max(
                                first, Math.min(until, distribution.quantile(share * distribution.cdf(until))))));
        List<Interval> band = new ArrayList<>();
        Workers.run(nodes.length, Workers.cores(), i -> fit.reliabilityInterval(nodes[(int) i], LEVEL), band::add);
        String name = fit.model().toString();
        double reached = reached(fit);
        return Plot.of("Fitted reliability, with a 95% band", "time", "R(t)")
                .band(
                        name,
                        grid,
                        map(grid, edge(distribution, nodes, ends(band, Interval::lower))),
                        map(grid, edge(distribution, nodes, ends(band, Interval::upper))))
                .line(name, grid, map(grid, distribution::reliability))
                .line(
                        estimate.name(),
                        steps,
                        map(steps, t -> t < firstEntry(fit.data()) ? Double.NaN : reached * estimate.reliability(t)))
                .cautioning(cautions(fit, estimate));
    }

    /** The hazard of each fit, over the range of the first one's data. */
    public static Plot hazard(List<Fit> fits) {
        Check.atLeast("the number of fits", fits.size(), 1);
        double until = fits.get(0).data().longestTime();
        Plot plot = Plot.of("Fitted hazard", "time", "failures per unit of time");
        for (Fit fit : fits) {
            plot = plot.curve(fit.model().toString(), until / 200, until, fit.distribution()::hazard)
                    .cautioning(fit.data().cautions());
        }
        return plot;
    }

    /** The hazard of one fit. */
    public static Plot hazard(Fit fit) {
        return hazard(List.of(fit));
    }

    /**
     * Probability paper on which the fitted distribution is straight. An exact failure is at the middle of its step in the
     * Kaplan–Meier estimate, and an interval is at its end, where Turnbull's estimate is known.
     */
    public static Plot probabilityPaper(Fit fit) {
        KaplanMeier estimate = KaplanMeier.of(fit.data());
        Lifetime distribution = fit.distribution();
        double reached = reached(fit);
        double[] t = thinned(estimate.times());
        double[] starts = thinned(estimate.starts());
        double[] y = new double[t.length];
        for (int i = 0; i < t.length; i++) {
            double before = estimate.reliability(starts[i] < t[i] ? t[i] : t[i] * (1 - NUDGE));
            y[i] = Math.log(distribution.quantile(1 - reached * (before + estimate.reliability(t[i])) / 2));
        }
        double spread = Math.max(0.05, Math.log(t[t.length - 1] / t[0]));
        double[] ends = {t[0] * Math.exp(-0.15 * spread), t[t.length - 1] * Math.exp(0.05 * spread)};
        double low = Arrays.stream(y).filter(Double::isFinite).reduce(Math.log(ends[0]), Math::min);
        double high = Arrays.stream(y).filter(Double::isFinite).reduce(Math.log(ends[1]), Math::max);
        Plot plot = Plot.of("Probability paper for the " + fit.model(), "time", "share failed")
                .logX();
        double last = Double.NEGATIVE_INFINITY;
        for (double percent : new double[] {0.001, 0.01, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 50, 70, 90, 99, 99.9}) {
            double height = Math.log(distribution.quantile(percent / 100));
            if (height >= low && height <= high && height > last + 0.05 * (high - low)) {
                plot = plot.with(Style.TICK, Digits.brief(percent) + "%", ends, new double[] {height, height});
                last = height;
            }
        }
        return plot.line(fit.model().toString(), ends, map(ends, Math::log))
                .points(estimate.name(), t, y)
                .cautioning(cautions(fit, estimate));
    }

    /** One edge of a band from its values at a few times. Against the fit's own, its log cumulative hazard is nearly straight. */
    private static DoubleUnaryOperator edge(Lifetime distribution, double[] times, double[] bounds) {
        double[] x = map(times, t -> Math.log(distribution.cumulativeHazard(t)));
        double[] y = map(bounds, r -> Math.log(-Math.log(r)));
        int[] sound = IntStream.range(0, x.length)
                .filter(i -> Double.isFinite(x[i] + y[i]) && (i == 0 || x[i] > x[i - 1]))
                .toArray();
        UnivariateFunction joined =
                new LinearInterpolator().interpolate(join(new double[] {0}, times), join(new double[] {1}, bounds));
        DoubleUnaryOperator straight = t -> joined.value(Math.min(t, times[times.length - 1]));
        if (sound.length < 5) {
            return straight;
        }
        var smooth = new AkimaSplineInterpolator()
                .interpolate(
                        Arrays.stream(sound).mapToDouble(i -> x[i]).toArray(),
                        Arrays.stream(sound).mapToDouble(i -> y[i]).toArray());
        return t -> {
            double at = Math.log(distribution.cumulativeHazard(t));
            return smooth.isValidPoint(at) ? Math.exp(-Math.exp(smooth.value(at))) : straight.applyAsDouble(t);
        };
    }

    /** The fitted chance of reaching the first entry age, by which a curve that is conditional on that must be scaled. */
    private static double reached(Fit fit) {
        return fit.distribution().reliability(firstEntry(fit.data()));
    }

    private static List<String> cautions(Fit fit, KaplanMeier estimate) {
        List<String> cautions = new ArrayList<>(estimate.cautions());
        if (firstEntry(fit.data()) > 0) {
            cautions.add("The " + estimate.name()
                    + " estimate is scaled by the fitted chance of reaching the first entry age.");
        }
        return cautions;
    }

    private static double firstEntry(LifeData data) {
        return IntStream.range(0, data.rows()).mapToDouble(data::entry).min().orElseThrow();
    }

    /** Zero, a first time at which a log axis can start, and times on both sides of each step of the curve or its band. */
    private static double[] corners(KaplanMeier estimate, LifeData data) {
        double[] falls = ascending(estimate.starts(), estimate.times());
        double[] withdrawals = IntStream.range(0, data.rows())
                .mapToDouble(data::lower)
                .filter(t -> falls.length == 0 || t < falls[0])
                .toArray();
        double[] steps = Arrays.stream(thinned(ascending(falls, withdrawals)))
                .flatMap(t -> DoubleStream.of(t * (1 - NUDGE), t, t * (1 + NUDGE)))
                .filter(t -> t > 0 && t < data.longestTime())
                .toArray();
        return ascending(steps, new double[] {0, steps[0] / 2, firstEntry(data), data.longestTime()});
    }

    /** No more points than a chart can show, with all of those at either end. */
    private static double[] thinned(double[] times) {
        int stride = times.length / MOST_POINTS + 1;
        return IntStream.range(0, times.length)
                .filter(i -> i % stride == 0 || i < 50 || i >= times.length - 50)
                .mapToDouble(i -> times[i])
                .toArray();
    }

    private static double[] ascending(double[] some, double[] others) {
        return Arrays.stream(join(some, others)).sorted().distinct().toArray();
    }

    private static double[] join(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    private static double[] map(double[] x, DoubleUnaryOperator f) {
        return Arrays.stream(x).map(f).toArray();
    }

    private static double[] ends(List<Interval> band, ToDoubleFunction<Interval> end) {
        return band.stream().mapToDouble(end).toArray();
    }
}
