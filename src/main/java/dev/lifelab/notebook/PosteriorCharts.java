package dev.lifelab.notebook;

import dev.lifelab.bayes.ModelPosterior;
import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.numeric.Check;
import java.util.List;
import java.util.stream.IntStream;

/** Plots of the posterior of a model's parameters. */
public final class PosteriorCharts {
    private static final int MOST_DRAWS = 1500;

    private PosteriorCharts() {}

    /** The posterior density of a quantity, shaded over its 95% equal-tailed interval. */
    public static Plot marginal(ModelPosterior posterior, Quantity quantity) {
        return marginal(posterior, quantity, 0.95);
    }

    /** The posterior density of a quantity, shaded over its equal-tailed interval at this level. */
    public static Plot marginal(ModelPosterior posterior, Quantity quantity, double level) {
        Interval interval = posterior.interval(quantity, level);
        Interval range = posterior.interval(quantity, Math.max(0.998, level));
        // A long tail is cut short, or it would squeeze the peak against the axis.
        double from = Math.max(range.lower(), interval.lower() - interval.width() / 2);
        double to = Math.min(range.upper(), interval.upper() + interval.width() / 2);
        return Charts.credible(quantity, interval, from, to, v -> posterior.density(quantity, v))
                .cautioning(posterior.data().cautions());
    }

    /** The joint posterior of a model's first two parameters. */
    public static Plot joint(ModelPosterior posterior) {
        List<String> names = posterior.model().parameterNames();
        Check.atLeast("the number of unknowns in a joint posterior", names.size(), 2);
        return joint(posterior, names.get(0), names.get(1));
    }

    /** The joint posterior of two parameters: its smallest regions of 50%, 80% and 95%, or if it was sampled, some draws. */
    public static Plot joint(ModelPosterior posterior, String across, String up) {
        List<String> names = posterior.model().parameterNames();
        if (across.equals(up) || !names.containsAll(List.of(across, up))) {
            throw Check.refusal("the pair of parameters", across + " and " + up, "two of " + names);
        }
        Plot plot = Plot.of("Joint posterior", across, up)
                .cautioning(posterior.data().cautions());
        if (posterior.isSampled()) {
            return plot.points("draws", thinned(posterior, across), thinned(posterior, up))
                    .cautioning(posterior.chainsAgree() ? List.of() : List.of("The chains do not agree."));
        }
        for (int percent : new int[] {95, 80, 50}) {
            List<double[]> rows = posterior.region(percent / 100.0);
            double[] first = around(rows, 0, 0);
            double[] second = around(rows, 1, 2);
            double[] x = across.equals(names.get(0)) ? first : second;
            double[] y = across.equals(names.get(0)) ? second : first;
            plot = plot.with(Plot.Style.BAND, percent + "% region", x, y).line(percent + "% region", x, y);
        }
        return plot;
    }

    /** One column of some rows, then another in reverse, and back to the start. */
    private static double[] around(List<double[]> rows, int there, int back) {
        int n = rows.size();
        return IntStream.rangeClosed(0, 2 * n)
                .mapToDouble(i -> i < n || i == 2 * n ? rows.get(i % n)[there] : rows.get(2 * n - 1 - i)[back])
                .toArray();
    }

    private static double[] thinned(ModelPosterior posterior, String parameter) {
        double[] draws = posterior.draws(Quantity.parameter(parameter));
        int stride = draws.length / MOST_DRAWS + 1;
        return IntStream.range(0, draws.length / stride)
                .mapToDouble(i -> draws[i * stride])
                .toArray();
    }
}
