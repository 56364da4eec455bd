package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.data.Sheet;
import dev.lifelab.data.Tabular;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Special;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The product-limit estimate of R(t), which assumes no family, with Greenwood's pointwise band on the log–log scale. */
public final class KaplanMeier implements Tabular {
    private final List<Step> steps = new ArrayList<>();
    private final double[] times;
    private final int size;
    private final double longest;

    /** A time at which units failed: how many were at risk and failed, and R just after. */
    private record Step(double time, int atRisk, int failures, double reliability, double greenwood) {}

    private KaplanMeier(LifeData data) {
        LifeData sorted = data.sorted();
        int atRisk = data.size();
        double reliability = 1;
        double greenwood = 0;
        for (int i = 0; i < sorted.rows(); i++) {
            double count = sorted.count(i);
            if (sorted.failed(i)) {
                reliability *= 1 - count / atRisk;
                greenwood += count / (atRisk * (atRisk - count));
                steps.add(new Step(sorted.time(i), atRisk, sorted.count(i), reliability, greenwood));
            }
            atRisk -= sorted.count(i);
        }
        times = steps.stream().mapToDouble(Step::time).toArray();
        size = data.size();
        longest = data.longestTime();
    }

    /** The estimate for these data. A survivor counts as at risk at its own time. */
    public static KaplanMeier of(LifeData data) {
        return new KaplanMeier(data);
    }

    /** The distinct failure times, ascending. */
    public double[] times() {
        return times.clone();
    }

    /**
     * The estimate of R(t).
     *
     * @throws NoEstimateException past the longest time, unless no unit was left running
     */
    public double reliability(double t) {
        int step = stepAt(t);
        return step < 0 ? 1 : steps.get(step).reliability();
    }

    /** The pointwise interval. Where the estimate is 1 or 0 Greenwood's formula has none, and a binomial bound stands in. */
    public Interval interval(double t, double level) {
        double tail = (1 - Check.fraction("level", level)) / 2;
        int at = stepAt(t);
        if (at < 0) {
            // At least as many units reached t as reached the first failure.
            int reached = steps.isEmpty() ? 1 : steps.get(0).atRisk();
            return new Interval(t == 0 ? 1 : Math.pow(tail, 1.0 / reached), 1, level, "binomial");
        }
        Step step = steps.get(at);
        if (step.reliability() == 0) {
            double before = at == 0 ? 1 : steps.get(at - 1).reliability();
            return new Interval(0, 1 - Math.pow(tail, 1 / Math.min(size, step.atRisk() / before)), level, "binomial");
        }
        double factor =
                Math.exp(Special.normalQuantile(tail) * Math.sqrt(step.greenwood()) / Math.log(step.reliability()));
        return Interval.between(
                Math.pow(step.reliability(), factor),
                Math.pow(step.reliability(), 1 / factor),
                level,
                "Greenwood, log–log");
    }

    @Override
    public Sheet sheet() {
        return Sheet.of("Kaplan–Meier estimate", "time", "at risk", "failures", "R", "lower 95%", "upper 95%")
                .rows(steps, step -> {
                    Interval band = interval(step.time(), 0.95);
                    return List.of(
                            step.time(),
                            step.atRisk(),
                            step.failures(),
                            step.reliability(),
                            band.lower(),
                            band.upper());
                });
    }

    @Override
    public String toString() {
        return "Kaplan–Meier estimate from " + size + " units, with " + steps.size() + " steps";
    }

    private int stepAt(double t) {
        int found = Arrays.binarySearch(times, Check.nonNegative("t", t));
        int step = found >= 0 ? found : -found - 2;
        if (t > longest && (step < 0 || steps.get(step).reliability() > 0)) {
            throw new NoEstimateException("Kaplan–Meier says nothing past the longest time, " + Digits.brief(longest)
                    + "; fit a family to extrapolate");
        }
        return step;
    }
}
