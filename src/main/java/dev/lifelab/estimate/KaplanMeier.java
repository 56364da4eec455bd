package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.data.Sheet;
import dev.lifelab.data.Tabular;
import dev.lifelab.internal.data.RiskTable;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Special;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The estimate of R(t) that assumes no family, with a pointwise band on the log–log scale. It is the product-limit
 * estimate, in which a unit is at risk from its entry age, or Turnbull's if some failures lie within intervals.
 */
public final class KaplanMeier implements Tabular {
    private final LifeData data;
    private final RiskTable table;
    private final List<Step> steps;
    private final double[] times;
    /** The least number at risk from the earliest entry up to each age. */
    private final int[] watched;

    /** A fall of the curve between two times, which are equal for exact failures, to an R whose log has this variance. */
    record Step(double from, double time, int atRisk, int failures, double reliability, double variance) {}

    private KaplanMeier(LifeData data) {
        this.data = data;
        table = new RiskTable(data);
        steps = data.hasIntervals() ? Turnbull.steps(data, table) : productLimit(table);
        times = steps.stream().mapToDouble(Step::time).toArray();
        watched = table.atRisk.clone();
        for (int j = firstEntry() + 2; j < watched.length; j++) {
            watched[j] = Math.min(watched[j], watched[j - 1]);
        }
    }

    /** The estimate for these data. A survivor counts as at risk at its own time, and no unit does at its entry age. */
    public static KaplanMeier of(LifeData data) {
        return new KaplanMeier(data);
    }

    /** The name of the estimate: "Kaplan–Meier", or "Turnbull" for data with intervals. */
    public String name() {
        return data.hasIntervals() ? "Turnbull" : "Kaplan–Meier";
    }

    /** The distinct failure times, ascending; for Turnbull's estimate, the ends of the intervals in which it falls. */
    public double[] times() {
        return times.clone();
    }

    /** Where each fall of the curve begins, which for exact failures is the same as {@link #times}. */
    public double[] starts() {
        return steps.stream().mapToDouble(Step::from).toArray();
    }

    /**
     * The estimate of R(t). The data do not say where in an interval the curve falls, so it is taken to fall evenly.
     *
     * @throws NoEstimateException past the longest time, unless no unit was left running
     */
    public double reliability(double t) {
        int at = stepAt(t);
        if (!isFalling(at + 1, t)) {
            return after(at);
        }
        Step next = steps.get(at + 1);
        return after(at) + (next.reliability() - after(at)) * (t - next.from()) / (next.time() - next.from());
    }

    /** The pointwise interval. Where the estimate is 1 or 0 Greenwood's formula has none, and a binomial bound stands in. */
    public Interval interval(double t, double level) {
        Check.fraction("level", level);
        int at = stepAt(t);
        Interval band = at < 0 ? beforeFailures(t, level) : band(at, level);
        if (!isFalling(at + 1, t)) {
            return band;
        }
        Interval next = band(at + 1, level);
        return new Interval(next.lower(), Math.max(band.upper(), next.upper()), level, next.method());
    }

    /** The median life; see {@link #quantile}. */
    public double median() {
        return quantile(0.5);
    }

    /** The interval for the median life; see {@link #quantileInterval}. */
    public Interval medianInterval(double level) {
        return quantileInterval(0.5, level);
    }

    /**
     * The time at which the curve falls to 1 − p. If it stays exactly there between two failures, the middle of that stretch.
     *
     * @throws NoEstimateException if the curve ends before it falls so far
     */
    public double quantile(double p) {
        double target = 1 - Check.fraction("p", p);
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            if (Math.abs(step.reliability() - target) <= 1e-9 * Math.min(p, target)) {
                return i + 1 < steps.size() ? (step.time() + steps.get(i + 1).from()) / 2 : step.time();
            }
            if (step.reliability() < target) {
                return step.from() + (step.time() - step.from()) * (after(i - 1) - target) / (after(i - 1) - after(i));
            }
        }
        throw new NoEstimateException("the " + name() + " curve ends at " + Digits.brief(after(steps.size() - 1))
                + " and never falls to " + Digits.brief(target) + "; fit a family to extrapolate");
    }

    /** The times at which the band holds 1 − p, after Brookmeyer and Crowley. An end of 0 or ∞ is no bound on that side. */
    public Interval quantileInterval(double p, double level) {
        double target = 1 - Check.fraction("p", p);
        Check.fraction("level", level);
        int first = firstStep(level, band -> band.lower() <= target);
        int last = firstStep(level, band -> band.upper() < target);
        double lower = first < 0 ? data.longestTime() : steps.get(first).from();
        for (int j = 1;
                j < table.ages.length
                        && (steps.isEmpty() || table.ages[j] <= steps.get(0).from());
                j++) {
            if (beforeFailures(table.ages[j], level).lower() <= target) {
                lower = table.ages[j - 1];
                break;
            }
        }
        return new Interval(lower, last < 0 ? Double.POSITIVE_INFINITY : times[last], level, "Brookmeyer–Crowley");
    }

    /** What a reader of the curve should know: the data's own cautions, and any ages at which no unit was watched. */
    public List<String> cautions() {
        List<String> cautions = new ArrayList<>(data.cautions());
        if (firstEntry() > 0) {
            cautions.add("No unit was watched before the age of " + Digits.brief(table.ages[firstEntry()])
                    + ", so the curve is that of units which reach it.");
        }
        for (int j = firstEntry() + 1; j < table.ages.length - 1; j++) {
            boolean spent = reliability(table.ages[j]) == 0;
            if (data.isTruncated() && (spent || (watched[j] == 0 && !data.hasIntervals()))) {
                cautions.add("No unit was left at risk after the age of " + Digits.brief(table.ages[spent ? j : j - 1])
                        + ", though others entered later, so the curve cannot be trusted from there on.");
                break;
            }
        }
        return List.copyOf(cautions);
    }

    @Override
    public Sheet sheet() {
        boolean exact = !data.hasIntervals();
        List<String> columns = new ArrayList<>(exact ? List.of("time", "at risk", "failures") : List.of("from", "to"));
        columns.addAll(List.of("R", "lower 95%", "upper 95%"));
        Sheet sheet = Sheet.of(name() + " estimate", columns).rows(steps, step -> {
            Interval band = interval(step.time(), 0.95);
            return exact
                    ? List.of(
                            step.time(), step.atRisk(), step.failures(), step.reliability(), band.lower(), band.upper())
                    : List.of(step.from(), step.time(), step.reliability(), band.lower(), band.upper());
        });
        return sheet.noting(
                        exact
                                ? ""
                                : "R is the value after each interval; the data do not say where in it the curve falls.")
                .cautioning(cautions());
    }

    @Override
    public String toString() {
        return (name() + " estimate from " + data.size() + " units, with " + steps.size() + " steps")
                + (cautions().isEmpty() ? "" : ". " + String.join(" ", cautions()));
    }

    private static List<Step> productLimit(RiskTable table) {
        List<Step> steps = new ArrayList<>();
        double reliability = 1;
        double greenwood = 0;
        for (int j = 0; j < table.ages.length; j++) {
            double count = table.failures[j];
            if (count > 0) {
                reliability *= 1 - count / table.atRisk[j];
                greenwood += count / (table.atRisk[j] * (table.atRisk[j] - count));
                steps.add(new Step(
                        table.ages[j], table.ages[j], table.atRisk[j], table.failures[j], reliability, greenwood));
            }
        }
        return steps;
    }

    /** With no failure yet, the bound is that of the units which were watched all the way to t. */
    private Interval beforeFailures(double t, double level) {
        int j = RiskTable.place(table.ages, t);
        int reached = watched[RiskTable.isBefore(table.ages[j], t) ? j + 1 : j];
        return new Interval(t == 0 ? 1 : Math.pow((1 - level) / 2, 1.0 / reached), 1, level, "binomial");
    }

    private Interval band(int at, double level) {
        double tail = (1 - level) / 2;
        Step step = steps.get(at);
        if (step.reliability() == 0) {
            int fall = at;
            while (after(fall - 1) == 0) {
                fall--;
            }
            double units = Math.min(data.size(), lastAtRisk(steps.get(fall)) / after(fall - 1));
            return new Interval(0, 1 - Math.pow(tail, 1 / units), level, "binomial");
        }
        double factor =
                Math.exp(Special.normalQuantile(tail) * Math.sqrt(step.variance()) / Math.log(step.reliability()));
        return Interval.between(
                Math.pow(step.reliability(), factor),
                Math.pow(step.reliability(), 1 / factor),
                level,
                data.hasIntervals() ? "Turnbull, log–log" : "Greenwood, log–log");
    }

    /** The number that the fall to zero rests on: the units known to have failed at its end. */
    private int lastAtRisk(Step step) {
        return Math.max(1, table.failures[RiskTable.place(table.ages, step.time())]);
    }

    private int firstStep(double level, Predicate<Interval> test) {
        for (int i = 0; i < steps.size(); i++) {
            if (test.test(band(i, level))) {
                return i;
            }
        }
        return -1;
    }

    private int firstEntry() {
        return Arrays.stream(table.entry).min().orElseThrow();
    }

    private double after(int step) {
        return step < 0 ? 1 : steps.get(step).reliability();
    }

    private boolean isFalling(int step, double t) {
        return step < steps.size() && RiskTable.isBefore(steps.get(step).from(), t);
    }

    private int stepAt(double t) {
        int step = RiskTable.place(times, Check.nonNegative("t", t));
        if (RiskTable.isBefore(table.ages[table.ages.length - 1], t) && after(step) > 0) {
            throw new NoEstimateException(name() + " says nothing past the longest time, "
                    + Digits.brief(data.longestTime()) + "; fit a family to extrapolate");
        }
        return step;
    }
}
