package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Workers;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A Cramér–von Mises test for censored data, calibrated by the parametric bootstrap. */
final class GoodnessOfFit {
    private final LifeData data;
    /** The Kaplan–Meier estimate of the censoring times: its steps, and minus its log after each. */
    private final double[] withdrawals;

    private final double[] hazards;

    private GoodnessOfFit(LifeData original) {
        data = original.sorted();
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder sums = DoubleStream.builder();
        double hazard = 0;
        double atRisk = data.size();
        for (int i = 0; i < data.rows(); atRisk -= data.count(i++)) {
            if (!data.failed(i)) {
                hazard -= Math.log1p(-data.count(i) / atRisk);
                times.add(data.time(i));
                sums.add(hazard);
            }
        }
        withdrawals = times.build().toArray();
        hazards = sums.build().toArray();
    }

    static double pValue(Fit fit, int resamples, long seed) {
        GoodnessOfFit test = new GoodnessOfFit(fit.data());
        double observed = distance(fit.distribution(), test.data);
        int[] extreme = {1};
        Workers.run(
                resamples,
                Workers.cores(),
                i -> {
                    LifeData drawn = test.draw(fit.distribution(), RandomStream.of(RandomStream.derive(seed, i)))
                            .sorted();
                    try {
                        return distance(fit.family().law(Solver.best(fit.family(), drawn)), drawn) >= observed;
                    } catch (NoEstimateException | ArithmeticException e) {
                        // A resample with no fit is not dropped: it counts as extreme, which can only favour the
                        // family.
                        return true;
                    }
                },
                isExtreme -> extreme[0] += isExtreme ? 1 : 0);
        return extreme[0] / (resamples + 1.0);
    }

    /** ∫ (Kaplan–Meier − F)² dF up to the longest time, for sorted data. */
    static double distance(Lifetime law, LifeData sorted) {
        double sum = 0;
        double level = 0;
        double previous = 0;
        double atRisk = sorted.size();
        for (int i = 0; i < sorted.rows(); atRisk -= sorted.count(i++)) {
            double u = law.cdf(sorted.time(i));
            sum += (Math.pow(u - level, 3) - Math.pow(previous - level, 3)) / 3;
            previous = u;
            level += sorted.failed(i) ? (1 - level) * sorted.count(i) / atRisk : 0;
        }
        return sum;
    }

    /** A survivor keeps its censoring time; a failure gets one of those that came after it, as Davison and Hinkley advise. */
    private LifeData draw(Lifetime law, RandomStream random) {
        double[] times = new double[data.size()];
        boolean[] failed = new boolean[times.length];
        int unit = 0;
        int passed = 0;
        for (int i = 0; i < data.rows(); i++) {
            for (int j = 0; j < data.count(i); j++, unit++) {
                double limit = data.failed(i) ? withdrawalAfter(passed, random) : data.time(i);
                double life = Math.max(Double.MIN_NORMAL, Math.min(law.sample(random), 1e300));
                failed[unit] = life <= limit;
                times[unit] = Math.min(life, limit);
            }
            passed += data.failed(i) ? 0 : 1;
        }
        return LifeData.of(times, failed);
    }

    private double withdrawalAfter(int passed, RandomStream random) {
        int found = Arrays.binarySearch(hazards, (passed == 0 ? 0 : hazards[passed - 1]) + random.exponential());
        int step = found >= 0 ? found : -found - 1;
        return step < withdrawals.length ? withdrawals[step] : Double.POSITIVE_INFINITY;
    }
}
