package dev.lifelab.estimate;

import static dev.lifelab.Testing.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.internal.data.LifeDataBuilder;
import dev.lifelab.numeric.Maximum;
import dev.lifelab.numeric.RandomStream;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LateEntryTest {
    @ParameterizedTest
    @CsvSource({"WEIBULL, 2, 100, 80, 120", "LOGNORMAL, 4, 0.6, 30, 90"})
    void eachSideOfTheDefaultBoundHolds(Family family, double first, double second, double from, double to) {
        Lifetime truth = family.at(first, second);
        Quantity quantity = Quantity.parameter(family.parameterNames().get(0));
        List<Interval> intervals = IntStream.range(0, 400)
                .parallel()
                .mapToObj(seed -> fit(family, sample(truth, 15, from, to, seed)))
                .flatMap(Optional::stream)
                .map(fit -> fit.interval(quantity, 0.9))
                .toList();
        double tolerance = 3 * Math.sqrt(0.95 * 0.05 / intervals.size());
        assertThat(intervals.stream().filter(i -> i.lower() <= first).count() / (double) intervals.size())
                .isCloseTo(0.95, within(tolerance));
        assertThat(intervals.stream().filter(i -> i.upper() >= first).count() / (double) intervals.size())
                .isCloseTo(0.95, within(tolerance));
    }

    @Test
    void aWeibullIsFittedJustWhenItsProfileHasAMaximum() {
        for (int seed = 0; seed < 200; seed++) {
            LifeData data = sample(Weibull.of(2, 100), 10, 80, 120, seed);
            // The scale has a closed form, which leaves a concave function of the shape.
            DoubleUnaryOperator profile = shape -> 10 * Math.log(shape)
                    + IntStream.range(0, 10)
                            .mapToDouble(i -> shape * Math.log(data.time(i) / 100))
                            .sum()
                    - 10
                            * Math.log(IntStream.range(0, 10)
                                    .mapToDouble(i ->
                                            Math.pow(data.time(i) / 100, shape) - Math.pow(data.entry(i) / 100, shape))
                                    .sum());
            double shape = Maximum.near(profile, 1, 1);
            Optional<Fit> fit = fit(Family.WEIBULL, data);
            // Below a shape of 0.1 the scale is under 1e-14, and the maximum is within 0.003 of the limit.
            if (shape > 0.12) {
                assertClose(fit.orElseThrow().parameter("shape"), shape, shape > 0.25 ? 1e-4 : 0.05);
            } else if (shape < 1e-3) {
                assertThat(fit).isEmpty();
            }
        }
    }

    private static Optional<Fit> fit(Family family, LifeData data) {
        try {
            return Optional.of(Fit.of(family, data));
        } catch (NoEstimateException none) {
            return Optional.empty();
        }
    }

    private static LifeData sample(Lifetime truth, int n, double from, double to, int seed) {
        RandomStream random = RandomStream.of(seed);
        LifeDataBuilder rows = new LifeDataBuilder(n);
        for (int i = 0; i < n; i++) {
            double entry = from + (to - from) * random.uniform();
            double t = truth.timeAtCumulativeHazard(truth.cumulativeHazard(entry) + random.exponential());
            rows.add(t, t, 1, entry);
        }
        return rows.data();
    }
}
