package dev.lifelab.paper;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.study.Figure;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What an entry would show in many runs of a paper's size, under one rule. A printed entry can be ranked among them, which
 * tests the rule more sharply than the tolerance does where scores are heavy-tailed. Immutable.
 */
public final class Runs {
    /** With this many runs, or 399, each tail beyond the central 99% is a whole number of places. */
    private static final int RESAMPLED = 999;

    /** Enough for a resampled run to vary freely, and few enough to keep resampling quick. */
    private static final int MOST_BLOCKS = 20;

    /** The fewest runs for which each tail beyond the central 99% is a whole number of ranks: one of 200. */
    private static final int FEWEST_WHOLE_RUNS = 199;

    /** A pool of fewer runs' worth would add over 5% to the spread of the ranks, through its own error. */
    private static final long FEWEST_POOLED_RUNS = 10;

    /** The central 99% of the ranks are those within this distance of the median. */
    private static final double CENTRAL_HALF_WIDTH = 0.495;

    /** The means of blocks of replications. A run is {@link #perRun} of them, drawn with replacement. */
    private final double[] blocks;

    private final int perRun;
    private final Figure figure;

    private Runs(double[] blocks, int perRun, Figure figure) {
        this.blocks = blocks;
        this.perRun = perRun;
        this.figure = figure;
    }

    /**
     * Runs of so many {@code replications}, resampled from the {@code scores} of independent replications: estimates for
     * a mean, squared errors for an MSE. Give ten runs' worth at least, and twenty if you can.
     */
    public static Runs of(double[] scores, int replications) {
        if (scores.length < FEWEST_POOLED_RUNS * Check.atLeast("replications", replications, 1)) {
            throw Check.refusal("the number of scores", scores.length, "at least ten times the replications");
        }
        int size = blockSize(replications);
        double[] blocks = new double[scores.length / size];
        Arrays.setAll(blocks, b -> StatUtils.sum(scores, b * size, size) / size);
        return new Runs(blocks, replications / size, summary(scores, 1));
    }

    /** The {@code figures} of whole runs, at least 199, for a rule under which the replications are not independent. */
    public static Runs ofWhole(double[] figures, int replications) {
        Check.atLeast("the number of runs", figures.length, FEWEST_WHOLE_RUNS);
        return new Runs(figures.clone(), 1, summary(figures, Check.atLeast("replications", replications, 1)));
    }

    /** A rule whose result is not random. */
    public static Runs constant(double value) {
        return new Runs(new double[] {value}, 1, Figure.constant(Check.finite("value", value)));
    }

    /** The expected value, with the standard deviation of one replication's score. */
    Figure figure() {
        return figure;
    }

    /**
     * The proportion of runs that fall below the printed number, from 0 to 1. Of the values within one unit of its last digit,
     * the one nearest the middle is taken.
     */
    double rank(PrintedCell cell) {
        double low = cell.printed() - cell.unit();
        double high = cell.printed() + cell.unit();
        RandomStream random = RandomStream.of(PaperTables.SEED);
        int runs = perRun == 1 ? blocks.length : RESAMPLED;
        int below = 0;
        int above = 0;
        for (int run = 0; run < runs; run++) {
            double value = perRun == 1 ? blocks[run] : resampled(random);
            below += value < low ? 1 : 0;
            above += value > high ? 1 : 0;
        }
        // The printed run counts as one more, and stands in the middle of its own place.
        double half = runs == 1 ? 0 : 0.5;
        double places = runs + 2 * half;
        return Math.max((below + half) / places, Math.min(0.5, (runs - above + half) / places));
    }

    /** Whether the printed number lies in the central 99% of the runs. */
    boolean central(PrintedCell cell) {
        return isCentral(rank(cell));
    }

    @Override
    public String toString() {
        return "Runs about " + figure;
    }

    static boolean isCentral(double rank) {
        return Math.abs(rank - 0.5) < CENTRAL_HALF_WIDTH;
    }

    /** The replications in a block: the least number that cuts a run into at most twenty equal parts. */
    static int blockSize(int replications) {
        int parts = Math.max(1, Math.min(MOST_BLOCKS, replications / 2));
        while (replications % parts != 0) {
            parts--;
        }
        return replications / parts;
    }

    /** Runs from the figures of independent blocks, each of {@link #blockSize} replications. */
    static Runs ofBlocks(double[] blocks, int replications) {
        int size = blockSize(replications);
        return new Runs(blocks, replications / size, summary(blocks, size));
    }

    /** The same runs, for a rule whose expected value is known more exactly than they give it. */
    Runs expecting(Figure better) {
        return new Runs(blocks, perRun, better);
    }

    private double resampled(RandomStream random) {
        double sum = 0;
        for (int b = 0; b < perRun; b++) {
            sum += blocks[(int) (random.uniform() * blocks.length)];
        }
        return sum / perRun;
    }

    /** The figure of values that are each the mean of so many replications. */
    private static Figure summary(double[] values, int replications) {
        double mean = StatUtils.mean(values);
        if (!Double.isFinite(mean)) {
            throw Check.refusal("the mean of the simulated values", mean, "finite, as each of them must be");
        }
        double deviation = Math.sqrt(StatUtils.variance(values, mean));
        return new Figure(mean, deviation / Math.sqrt(values.length), deviation * Math.sqrt(replications), 0);
    }
}
