package dev.lifelab.study;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.system.Measurements;
import dev.lifelab.system.StressStrength;
import dev.lifelab.system.SystemData;
import dev.lifelab.system.SystemEstimator;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A system, its laws and sample sizes (the stress's last in both), and the estimators that will see its samples. */
record SystemSetting(
        StressStrength system,
        List<Lifetime> laws,
        List<Integer> sizes,
        int setSize,
        List<Function<RandomStream, Measurements>> samplers,
        List<SystemEstimator> rules)
        implements Setting<SystemData> {
    @Override
    public Map<String, Object> labels() {
        int last = laws.size() - 1;
        Map<String, Object> labels = new LinkedHashMap<>(Map.of("system", system.toString()));
        labels.put(
                "strength",
                Set.copyOf(laws.subList(0, last)).size() == 1 ? laws.get(0).toString() : joined(laws.subList(0, last)));
        labels.put("stress", laws.get(last).toString());
        labels.put("n", last == 1 ? sizes.get(0) : joined(sizes.subList(0, last)));
        labels.put("m", sizes.get(last));
        labels.put("set size", setSize);
        return labels;
    }

    @Override
    public List<String> estimators() {
        return rules.stream().map(SystemEstimator::name).toList();
    }

    @Override
    public SystemData draw(long seed, long replication) {
        RandomStream random =
                RandomStream.of(RandomStream.derive(RandomStream.derive(seed, sizes.hashCode()), replication));
        Measurements[] strengths = new Measurements[laws.size() - 1];
        for (int i = 0; i < strengths.length; i++) {
            strengths[i] = samplers.get(i).apply(random);
        }
        return new SystemData(
                system, List.of(strengths), samplers.get(strengths.length).apply(random));
    }

    @Override
    public boolean isProbability(Probe probe) {
        return true;
    }

    @Override
    public double[][] truth(Probe probe) {
        if (probe.isCurve() || probe.quantity().isPresent()) {
            throw new IllegalArgumentException(
                    "a system study estimates only R, so its measures take no quantity and no times");
        }
        double[] truth = {system.reliability(laws.subList(0, laws.size() - 1), laws.get(laws.size() - 1))};
        return Collections.nCopies(rules.size(), truth).toArray(double[][]::new);
    }

    @Override
    public long observations() {
        return sizes.stream().mapToLong(n -> n).sum();
    }

    @Override
    public BiConsumer<List<SystemData>, double[][]> answer(int estimator, Probe probe) {
        SystemEstimator rule = rules.get(estimator);
        return probe.oneByOne(rule::estimate, data -> rule.interval(data, probe.level()));
    }

    private static String joined(List<?> items) {
        return items.stream().map(Object::toString).collect(Collectors.joining(" "));
    }
}
