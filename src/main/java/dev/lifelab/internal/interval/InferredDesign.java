package dev.lifelab.internal.interval;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.data.LifeDataBuilder;
import dev.lifelab.internal.data.RiskTable;
import dev.lifelab.numeric.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Draws new data from a distribution under the design that some data show: their entry ages, withdrawals and inspections. */
public final class InferredDesign {
    /** Times are taken as rounded if at least this share of the failures repeat an earlier one's time. */
    private static final double TIED_SHARE = 0.25;

    public final LifeData data;
    public final RiskTable line;
    /** Whether each unit was looked at once only, and found working or failed. */
    public final boolean inspectedOnce;

    /** Whether so many failures share their times that these must have been rounded. */
    public final boolean rounded;

    private final boolean records;
    /** The units withdrawn at each failure in turn, if survivors left only at failures; otherwise null. */
    private final int[] removals;
    /** Minus the log of the Kaplan–Meier estimate of the censoring times, after each age; see {@link #withdrawal}. */
    private final double[] hazards;

    private InferredDesign(LifeData original) {
        data = original.sorted();
        line = new RiskTable(data);
        boolean onSchedule = rows().allMatch(i -> !data.failed(i) || line.upper[i] == line.lower[i] + 1);
        inspectedOnce = data.hasIntervals()
                && !onSchedule
                && rows().allMatch(i -> !data.failed(i) || line.lower[i] == line.entry[i]);
        if (data.hasIntervals() && !onSchedule && !inspectedOnce) {
            throw new IllegalArgumentException("these interval-censored data cannot be resampled, because they do not"
                    + " show when each unit would have been inspected; that needs one schedule for all the units, or one"
                    + " inspection of each");
        }
        records = data.isTruncated()
                && !data.hasIntervals()
                && data.failures() == data.rows()
                && rows().allMatch(i -> data.failed(i) && line.entry[i] == (i == 0 ? 0 : line.upper[i - 1]));
        long distinct = Arrays.stream(line.failures).filter(count -> count > 0).count();
        rounded = !data.hasIntervals() && distinct > 1 && distinct <= (1 - TIED_SHARE) * data.failures();
        boolean progressive = !(data.isComplete() || data.hasIntervals() || data.isTruncated() || rounded)
                && rows().allMatch(i -> line.failures[line.lower[i]] > 0);
        int[] withdrawn = new int[line.ages.length];
        rows().filter(i -> !data.failed(i)).forEach(i -> withdrawn[line.lower[i]] += data.count(i));
        removals = progressive ? new int[data.failures()] : null;
        for (int j = 1, failed = 0; progressive && j < withdrawn.length; j++) {
            failed += line.failures[j];
            removals[failed - 1] = withdrawn[j];
        }
        hazards = new double[withdrawn.length];
        for (int j = 1; j < hazards.length; j++) {
            double staying = line.atRisk[j] - (data.hasIntervals() ? 0 : line.failures[j]);
            // The cap stands for a certain withdrawal, and leaves the sum finite for units that enter later.
            hazards[j] = hazards[j - 1]
                    + (withdrawn[j] == 0 ? 0 : Math.min(100, -Math.log1p(-Math.min(1, withdrawn[j] / staying))));
        }
    }

    /**
     * The design of these data.
     *
     * @throws IllegalArgumentException for intervals whose schedule cannot be told from them
     */
    public static InferredDesign of(LifeData data) {
        return new InferredDesign(data);
    }

    /** One resample, whose times are not rounded. */
    public LifeData draw(Lifetime distribution, RandomStream random) {
        if (removals == null) {
            return drawEachUnit(distribution, random);
        }
        double[] spacings = new double[removals.length];
        Arrays.setAll(spacings, i -> random.exponential());
        return LifeDataBuilder.progressive(
                data.size(),
                spacings,
                i -> removals[i],
                hazard -> Math.max(Double.MIN_NORMAL, Math.min(distribution.timeAtCumulativeHazard(hazard), 1e300)),
                Double.POSITIVE_INFINITY);
    }

    private LifeData drawEachUnit(Lifetime distribution, RandomStream random) {
        LifeDataBuilder rows = new LifeDataBuilder(data.size());
        double life = 0;
        for (int i = 0; i < data.rows(); i++) {
            double entry = records ? life : line.ages[line.entry[i]];
            for (int j = 0; j < data.count(i); j++) {
                double limit = withdrawal(i, random);
                double drawn = entry == 0
                        ? distribution.sample(random)
                        : distribution.timeAtCumulativeHazard(
                                distribution.cumulativeHazard(entry) + random.exponential());
                life = Math.max(Math.max(Double.MIN_NORMAL, Math.nextUp(entry)), Math.min(drawn, 1e300));
                if (life > limit) {
                    rows.add(limit, Double.POSITIVE_INFINITY, 1, entry);
                } else if (inspectedOnce) {
                    rows.add(entry, limit, 1, entry);
                } else if (data.hasIntervals()) {
                    int next = firstAtLeast(line.ages, life);
                    rows.add(line.ages[next - 1], line.ages[next], 1, entry);
                } else {
                    rows.add(life, life, 1, entry);
                }
            }
        }
        return rows.data();
    }

    /** A survivor keeps its censoring time; a failure gets one of those that came after it, as Davison and Hinkley advise. */
    private double withdrawal(int row, RandomStream random) {
        if (!data.failed(row) || inspectedOnce) {
            return line.ages[data.failed(row) ? line.upper[row] : line.lower[row]];
        }
        int step = firstAtLeast(hazards, hazards[line.upper[row] - 1] + random.exponential());
        if (step < hazards.length) {
            return line.ages[step];
        }
        return data.hasIntervals() ? line.ages[hazards.length - 1] : Double.POSITIVE_INFINITY;
    }

    private static int firstAtLeast(double[] ascending, double value) {
        int found = Arrays.binarySearch(ascending, value);
        return found >= 0 ? found : -found - 1;
    }

    private IntStream rows() {
        return IntStream.range(0, data.rows());
    }
}
