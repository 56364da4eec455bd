package dev.lifelab.study;

import dev.lifelab.numeric.RandomStream;
import dev.lifelab.system.Measurements;
import dev.lifelab.system.StressStrength;
import dev.lifelab.system.SystemData;
import dev.lifelab.system.SystemEstimator;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** A system, its true R, its sample sizes and samplers (the stress's last), and the estimators that will see the samples. */
record SystemScenario(
        StressStrength system,
        double reliability,
        List<Integer> sizes,
        Map<String, Object> labels,
        List<Function<RandomStream, Measurements>> samplers,
        List<SystemEstimator> rules)
        implements Scenario<SystemData> {
    @Override
    public List<String> estimators() {
        return rules.stream().map(SystemEstimator::name).toList();
    }

    @Override
    public SystemData draw(long seed, long replication) {
        RandomStream random =
                RandomStream.of(RandomStream.derive(RandomStream.derive(seed, sizes.hashCode()), replication));
        Measurements[] strengths = new Measurements[sizes.size() - 1];
        for (int i = 0; i < strengths.length; i++) {
            strengths[i] = samplers.get(i).apply(random);
        }
        return new SystemData(
                system, List.of(strengths), samplers.get(strengths.length).apply(random));
    }

    @Override
    public boolean isProbability(Query query) {
        return true;
    }

    @Override
    public double[][] truth(Query query) {
        if (query.isCurve() || query.quantity().isPresent()) {
            throw new IllegalArgumentException(
                    "a system study estimates only R, so its measures take no quantity and no times");
        }
        return Collections.nCopies(rules.size(), new double[] {reliability}).toArray(double[][]::new);
    }

    @Override
    public long observations() {
        return sizes.stream().mapToLong(n -> n).sum();
    }

    @Override
    public BiConsumer<List<SystemData>, double[][]> answer(int estimator, Query query) {
        SystemEstimator rule = rules.get(estimator);
        return query.oneByOne(rule::estimate, data -> rule.interval(data, query.level()));
    }
}
