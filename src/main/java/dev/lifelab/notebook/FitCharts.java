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
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Plots of life data and of the laws fitted to them. Bands are pointwise, at 95%. */
public final class FitCharts {
    private static final double LEVEL = 0.95;
    private static final int MOST_POINTS = 1000;

    private FitCharts() {}

    /** The Kaplan–Meier estimate with its band. */
    public static Plot kaplanMeier(LifeData data) {
        KaplanMeier estimate = KaplanMeier.of(data);
        double[] t = corners(estimate, data);
        return banded(
                        Plot.of("Reliability, with a 95% band", "time", "R(t)"),
                        "Kaplan–Meier",
                        t,
                        x -> estimate.interval(x, LEVEL))
                .line(
                        "Kaplan–Meier",
                        t,
                        Arrays.stream(t).map(estimate::reliability).toArray());
    }

    /** The fitted reliability and its band, over the Kaplan–Meier estimate. */
    public static Plot reliability(Fit fit) {
        return reliability(fit, 1.1 * fit.data().longestTime());
    }

    /** As {@link #reliability(Fit)}, drawn out to {@code until}. */
    public static Plot reliability(Fit fit, double until) {
        KaplanMeier estimate = KaplanMeier.of(fit.data());
        double[] steps = Arrays.stream(corners(estimate, fit.data()))
                .filter(t -> t <= until)
                .toArray();
        double[] grid = Arrays.stream(Sweep.linear(0, 1, 31))
                .map(u -> until * u * Math.sqrt(u))
                .toArray();
        String name = fit.family().toString();
        return banded(
                        Plot.of("Fitted reliability, with a 95% band", "time", "R(t)"),
                        name,
                        grid,
                        t -> fit.reliabilityInterval(t, LEVEL))
                .curve(name, 0, until, fit.distribution()::reliability)
                .line(
                        "Kaplan–Meier",
                        steps,
                        Arrays.stream(steps).map(estimate::reliability).toArray());
    }

    /** The hazard of each fit, over the range of the first one's data. */
    public static Plot hazard(List<Fit> fits) {
        Check.atLeast("the number of fits", fits.size(), 1);
        double until = fits.get(0).data().longestTime();
        Plot plot = Plot.of("Fitted hazard", "time", "failures per unit of time");
        for (Fit fit : fits) {
            plot = plot.curve(fit.family().toString(), until / 200, until, fit.distribution()::hazard);
        }
        return plot;
    }

    /** The hazard of one fit. */
    public static Plot hazard(Fit fit) {
        return hazard(List.of(fit));
    }

    /** Probability paper on which the fitted law is straight. Each failure is at the middle of its Kaplan–Meier step. */
    public static Plot probabilityPaper(Fit fit) {
        KaplanMeier estimate = KaplanMeier.of(fit.data());
        Lifetime law = fit.distribution();
        double[] t = thinned(estimate.times());
        double[] y = Arrays.stream(t)
                .map(x -> Math.log(
                        law.quantile(1 - (estimate.reliability(Math.nextDown(x)) + estimate.reliability(x)) / 2)))
                .toArray();
        double spread = Math.max(0.05, Math.log(t[t.length - 1] / t[0]));
        double[] ends = {t[0] * Math.exp(-0.15 * spread), t[t.length - 1] * Math.exp(0.05 * spread)};
        double low = Math.min(y[0], Math.log(ends[0]));
        double high = Math.max(y[y.length - 1], Math.log(ends[1]));
        Plot plot = Plot.of("Probability paper for the " + fit.family(), "time", "share failed")
                .logX();
        double last = Double.NEGATIVE_INFINITY;
        for (double percent : new double[] {0.001, 0.01, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 50, 70, 90, 99, 99.9}) {
            double height = Math.log(law.quantile(percent / 100));
            if (height >= low && height <= high && height > last + 0.05 * (high - low)) {
                plot = plot.with(Style.TICK, Digits.brief(percent) + "%", ends, new double[] {height, height});
                last = height;
            }
        }
        return plot.line(
                        fit.family().toString(),
                        ends,
                        Arrays.stream(ends).map(Math::log).toArray())
                .points("Kaplan–Meier", t, y);
    }

    private static Plot banded(Plot plot, String name, double[] t, DoubleFunction<Interval> interval) {
        List<Interval> band = new ArrayList<>();
        Workers.run(t.length, Workers.cores(), i -> interval.apply(t[(int) i]), band::add);
        return plot.band(
                name,
                t,
                band.stream().mapToDouble(Interval::lower).toArray(),
                band.stream().mapToDouble(Interval::upper).toArray());
    }

    /** Times on both sides of each step. */
    private static double[] corners(KaplanMeier estimate, LifeData data) {
        DoubleStream steps =
                Arrays.stream(thinned(estimate.times())).flatMap(t -> DoubleStream.of(Math.nextDown(t), t));
        return DoubleStream.concat(steps, DoubleStream.of(0, Double.MIN_VALUE, data.longestTime()))
                .sorted()
                .toArray();
    }

    /** No more points than a chart can show, with all of those at either end. */
    private static double[] thinned(double[] times) {
        int stride = times.length / MOST_POINTS + 1;
        return IntStream.range(0, times.length)
                .filter(i -> i % stride == 0 || i < 50 || i >= times.length - 50)
                .mapToDouble(i -> times[i])
                .toArray();
    }
}
