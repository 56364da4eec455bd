package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.internal.data.RiskTable;
import dev.lifelab.numeric.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The nonparametric maximum-likelihood curve of interval-censored data; see Turnbull (1976), <i>The empirical distribution
 * function with arbitrarily grouped, censored and truncated data</i>. A unit that entered at e and failed in (l, u] adds
 * H(e) − H(l) + ln(1 − exp(H(l) − H(u))) to the log likelihood, which is concave in the cumulative hazards H.
 *
 * <ol>
 *   <li>Find the innermost intervals, here called cells: each runs from some row's lower end to the next upper end. Only they
 *       can hold probability.
 *   <li>Maximise over H at the end of each cell, by steps of EM and of the iterative convex minorant in turn. EM alone can take
 *       a million steps.
 *   <li>Invert the observed information for the variances.
 * </ol>
 */
final class Turnbull {
    /** The information matrix of more steps than this takes too long to invert. */
    private static final int MOST_INVERTED = 600;

    /** The search ends when no H changes by more than this in a round. */
    private static final double CONVERGED = 1e-11;
    /** A cell in which fewer units than this are expected to fail is empty: EM only approaches 0. */
    private static final double EMPTY = 1e-8;

    private final LifeData data;
    private final RiskTable table;
    /** Each cell's ends, as half places: 2j is the age j itself, and 2j + 1 the time from there to the next. */
    private final List<int[]> cells = new ArrayList<>();
    /** How many cells each row entered after, outlived, and failed within; the last two are equal for a survivor. */
    private final int[] entered;

    private final int[] outlived;
    private final int[] ended;
    /** How many units are known to have worked through each cell, counted from 1. With none, the curve falls to 0. */
    private final double[] through;

    private double[] hazards;

    private Turnbull(LifeData data, RiskTable table) {
        this.data = data;
        this.table = table;
        int[] before = findCells();
        entered = IntStream.range(0, data.rows())
                .map(i -> before[2 * table.entry[i] + 1])
                .toArray();
        outlived = IntStream.range(0, data.rows()).map(i -> before[opening(i)]).toArray();
        through = spread(entered, outlived, counts());
        int[] nextWithNoSurvivor = new int[through.length];
        for (int j = cells.size(), next = j + 1; j >= 0; j--) {
            nextWithNoSurvivor[j] = next;
            next = through[j] == 0 ? j : next;
        }
        // A failure within an interval that nobody outlives is certain, and says no more than a survivor does.
        ended = IntStream.range(0, data.rows())
                .map(i -> data.failed(i) && before[2 * table.upper[i] + 1] < nextWithNoSurvivor[outlived[i]]
                        ? before[2 * table.upper[i] + 1]
                        : outlived[i])
                .toArray();
        hazards = IntStream.range(0, through.length)
                .mapToDouble(j -> (double) j / through.length)
                .toArray();
    }

    static List<KaplanMeier.Step> steps(LifeData data, RiskTable table) {
        Turnbull curve = new Turnbull(data, table);
        for (int round = 0; round < 100_000; round++) {
            Workers.checkCancelled();
            double[] old = curve.hazards;
            curve.expectAndMaximise();
            curve.convexMinorantStep();
            if (IntStream.range(0, old.length).allMatch(j -> Math.abs(old[j] - curve.hazards[j]) < CONVERGED)) {
                return curve.steps();
            }
        }
        throw new ArithmeticException("Turnbull's estimate did not converge");
    }

    private int opening(int row) {
        return 2 * table.lower[row] + (table.lower[row] == table.upper[row] ? 0 : 1);
    }

    /** Returns the number of cells before each half place. An entry age closes a cell too, since the likelihood depends on H there. */
    private int[] findCells() {
        int length = 2 * table.ages.length;
        boolean[] opens = new boolean[length];
        boolean[] closes = new boolean[length];
        int[] covering = new int[length];
        for (int i = 0; i < data.rows(); i++) {
            opens[opening(i)] = true;
            closes[2 * table.entry[i]] = true;
            if (data.failed(i)) {
                closes[2 * table.upper[i]] = true;
                covering[opening(i)]++;
                covering[2 * table.upper[i] + 1]--;
            }
        }
        int[] before = new int[length];
        for (int at = 1, open = -1; at < length; at++) {
            before[at] = cells.size();
            covering[at] += covering[at - 1];
            open = opens[at] ? at : open;
            if (closes[at] && open >= 0 && covering[at] > 0) {
                cells.add(new int[] {open, at});
                open = -1;
            }
        }
        return before;
    }

    private void expectAndMaximise() {
        double[] shares = counts();
        Arrays.setAll(shares, i -> ended[i] > outlived[i] ? shares[i] / -Math.expm1(-rise(hazards, i)) : 0);
        double[] events = spread(outlived, ended, shares);
        double[] exposed = spread(entered, ended, counts());
        double[] next = new double[hazards.length];
        for (int j = 1; j < next.length; j++) {
            next[j] = next[j - 1]
                    + (through[j] == 0 ? 0 : (hazards[j] - hazards[j - 1]) * Math.max(0, events[j]) / exposed[j]);
        }
        hazards = next;
    }

    /** A Newton step for each H alone, put back in order by pooling adjacent violators, and halved until it gains. */
    private void convexMinorantStep() {
        double[] gradient = new double[hazards.length];
        double[] weight = new double[hazards.length];
        for (int i = 0; i < data.rows(); i++) {
            double derivative = ended[i] > outlived[i] ? data.count(i) / Math.expm1(rise(hazards, i)) : 0;
            gradient[entered[i]] += data.count(i);
            gradient[outlived[i]] -= data.count(i) + derivative;
            gradient[ended[i]] += derivative;
            weight[outlived[i]] += information(i);
            weight[ended[i]] += information(i);
        }
        double[] sums = new double[hazards.length];
        double[] weights = new double[hazards.length];
        int[] last = new int[hazards.length];
        int top = 0;
        weights[0] = Double.POSITIVE_INFINITY;
        for (int j = 1; j < hazards.length; j++) {
            // A small weight keeps the step finite where no row has information.
            weights[++top] = weight[j] + 1e-6;
            sums[top] = weights[top] * hazards[j] + gradient[j];
            for (; top > 0 && sums[top] / weights[top] <= sums[top - 1] / weights[top - 1]; top--) {
                sums[top - 1] += sums[top];
                weights[top - 1] += weights[top];
            }
            last[top] = j;
        }
        for (double share = 1; share > 0.01; share /= 2) {
            double[] next = new double[hazards.length];
            for (int j = 1, pool = 0; j < next.length; j++) {
                pool += j > last[pool] ? 1 : 0;
                next[j] = (1 - share) * hazards[j] + share * sums[pool] / weights[pool];
            }
            if (gain(next) > 0) {
                hazards = next;
                return;
            }
        }
    }

    /** The change in the log likelihood, taken row by row so that a small one keeps its digits. */
    private double gain(double[] next) {
        double sum = 0;
        for (int i = 0; i < data.rows(); i++) {
            double longer = (next[outlived[i]] - hazards[outlived[i]]) - (next[entered[i]] - hazards[entered[i]]);
            double was = rise(hazards, i);
            double failing = ended[i] > outlived[i] ? -Math.expm1(was - rise(next, i)) / Math.expm1(was) : 0;
            sum += data.count(i) * (Math.log1p(failing) - longer);
        }
        return sum;
    }

    private List<KaplanMeier.Step> steps() {
        int[] rank = new int[hazards.length];
        for (int j = 1; j < rank.length; j++) {
            rank[j] = rank[j - 1] + (through[j] > 0 && hazards[j] - hazards[j - 1] > EMPTY / through[j] ? 1 : 0);
        }
        RealMatrix covariance = covariance(rank);
        List<KaplanMeier.Step> steps = new ArrayList<>();
        double greenwood = 0;
        for (int j = 1; j < rank.length; j++) {
            double from = table.ages[cells.get(j - 1)[0] / 2];
            double to = table.ages[cells.get(j - 1)[1] / 2];
            if (through[j] == 0) {
                steps.add(new KaplanMeier.Step(from, to, 0, 0, 0, 0));
                break;
            }
            if (rank[j] > rank[j - 1]) {
                greenwood += Math.expm1(hazards[j] - hazards[j - 1]) / through[j];
                double variance = covariance == null ? greenwood : covariance.getEntry(rank[j] - 1, rank[j] - 1);
                steps.add(new KaplanMeier.Step(from, to, 0, 0, Math.exp(-hazards[j]), variance));
            }
        }
        return steps;
    }

    /** The inverse of the observed information about H after each step; null for so many that most times are exact. */
    private RealMatrix covariance(int[] rank) {
        int size = rank[rank.length - 1];
        if (size == 0 || size > MOST_INVERTED) {
            return null;
        }
        double[][] matrix = new double[size + 1][size + 1];
        for (int i = 0; i < data.rows(); i++) {
            int a = rank[outlived[i]];
            int b = rank[ended[i]];
            matrix[a][a] += information(i);
            matrix[b][b] += information(i);
            matrix[a][b] -= information(i);
            matrix[b][a] -= information(i);
        }
        // A step that the data cannot place gets a huge variance, in place of a singular matrix.
        IntStream.rangeClosed(1, size).forEach(j -> matrix[j][j] += 1e-12 * (1 + matrix[j][j]));
        return new CholeskyDecomposition(MatrixUtils.createRealMatrix(matrix).getSubMatrix(1, size, 1, size), 1e-9, 0)
                .getSolver()
                .getInverse();
    }

    private double rise(double[] h, int row) {
        return h[ended[row]] - h[outlived[row]];
    }

    private double information(int row) {
        double odds = ended[row] > outlived[row] ? 1 / Math.expm1(rise(hazards, row)) : 0;
        return data.count(row) * odds * (1 + odds);
    }

    private double[] counts() {
        return IntStream.range(0, data.rows()).mapToDouble(data::count).toArray();
    }

    /** For each cell, the sum of the amounts of the rows whose span (after, upTo] holds it. */
    private double[] spread(int[] after, int[] upTo, double[] amounts) {
        double[] sums = new double[cells.size() + 2];
        for (int i = 0; i < amounts.length; i++) {
            sums[after[i] + 1] += amounts[i];
            sums[upTo[i] + 1] -= amounts[i];
        }
        for (int j = 1; j < sums.length; j++) {
            sums[j] += sums[j - 1];
        }
        return Arrays.copyOf(sums, cells.size() + 1);
    }
}
