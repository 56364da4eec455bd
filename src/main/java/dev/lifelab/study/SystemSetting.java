package dev.lifelab.study;

import dev.lifelab.system.Baseline;
import java.util.function.BiConsumer;
import dev.lifelab.numeric.Check;
import java.util.stream.Collectors;
import dev.lifelab.distribution.Lifetime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import dev.lifelab.system.Measurements;
import java.util.Optional;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.system.StressStrength;
import dev.lifelab.system.SystemData;
import dev.lifelab.system.SystemEstimator;

/** A system, its laws and sample sizes (the stress's last in both), and the estimators that will see its samples. */
record SystemSetting(StressStrength system, List<Lifetime> laws, Optional<Baseline> baseline, List<Integer> sizes, int setSize, List<SystemEstimator> rules) implements Setting<SystemData> {
    SystemSetting {
        if (sizes.stream().anyMatch(n -> n % setSize != 0)) {
            throw Check.refusal("the list of sample sizes", sizes, "whole numbers of cycles of the set size, " + setSize);
        }
    }

    @Override
    public Map<String, Object> labels() {
        int last = laws.size() - 1;
        Map<String, Object> labels = new LinkedHashMap<>(Map.of("system", system.toString()));
        labels.put("strength", joined(laws.subList(0, last)));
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
        RandomStream random = RandomStream.of(RandomStream.derive(RandomStream.derive(seed, sizes.hashCode()), replication));
        Measurements[] strengths = new Measurements[laws.size() - 1];
        for (int i = 0; i < strengths.length; i++) {
            strengths[i] = Measurements.draw(laws.get(i), baseline, sizes.get(i), setSize, random);
        }
        return new SystemData(system, List.of(strengths), Measurements.draw(laws.get(strengths.length), baseline, sizes.get(strengths.length), setSize, random));
    }

    @Override
    public double[] truth(Probe probe) {
        if (probe.isCurve() || probe.quantity().isPresent()) {
            throw new IllegalArgumentException("a system study estimates only R, so its measures take no quantity and no times");
        }
        return new double[] {system.reliability(laws.subList(0, laws.size() - 1), laws.get(laws.size() - 1))};
    }

    @Override
    public BiConsumer<SystemData, double[]> answer(int estimator, Probe probe) {
        SystemEstimator rule = rules.get(estimator);
        if (probe.level() == 0) {
            return (data, out) -> out[0] = rule.estimate(data);
        }
        return (data, out) -> Probe.write(rule.interval(data, probe.level()), out);
    }

    private static String joined(List<?> items) {
        return items.stream().map(Object::toString).collect(Collectors.joining(" "));
    }
}
