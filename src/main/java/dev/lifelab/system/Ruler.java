package dev.lifelab.system;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The map x → exp((x − origin)/unit). It turns normal laws into lognormal ones, and since it rises it keeps R. */
record Ruler(double origin, double unit) {
    /** The ruler that puts all these samples between 1 and e. */
    static Ruler of(List<Measurements> samples) {
        DoubleSummaryStatistics all = samples.stream()
                .flatMapToDouble(x -> x.isComplete()
                        ? Arrays.stream(x.ascending())
                        : IntStream.range(0, x.lifeData().rows())
                                .mapToDouble(i -> x.lifeData().failed(i)
                                        ? x.lifeData().upper(i)
                                        : x.lifeData().lower(i)))
                .summaryStatistics();
        return new Ruler(all.getMin(), all.getMax() > all.getMin() ? all.getMax() - all.getMin() : 1);
    }

    LifeData exponentiated(Measurements sample) {
        if (sample.isComplete()) {
            return LifeData.of(Arrays.stream(sample.ascending()).map(this::at).toArray());
        }
        LifeData x = sample.lifeData();
        return LifeData.ofIntervals(
                column(x, x::lower),
                column(x, x::upper),
                IntStream.range(0, x.rows()).map(x::count).toArray(),
                column(x, x::entry));
    }

    Normal normal(Lifetime lognormal) {
        return Normal.of(
                origin + unit * lognormal.parameters().get("mu"),
                unit * lognormal.parameters().get("sigma"));
    }

    /** The log likelihood of a sample less that of its {@code images}. */
    double logJacobian(LifeData images) {
        return IntStream.range(0, images.rows())
                .filter(images::isExact)
                .mapToDouble(i -> images.count(i) * Math.log(images.lower(i) / unit))
                .sum();
    }

    /** In life data an age of 0 stands for no limit at all. */
    private double[] column(LifeData x, IntToDoubleFunction ages) {
        return IntStream.range(0, x.rows())
                .mapToDouble(ages)
                .map(t -> t == 0 ? 0 : at(t))
                .toArray();
    }

    private double at(double x) {
        return Math.exp((x - origin) / unit);
    }
}
