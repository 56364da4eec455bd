package dev.lifelab;

import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.bayes.Bayes;
import dev.lifelab.bayes.ModelPosterior;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Fit;
import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.IntervalMethod;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.Method;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.model.Model;
import dev.lifelab.model.Models;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.Study;
import dev.lifelab.study.SystemStudy;
import dev.lifelab.system.PowerEstimator;
import dev.lifelab.system.StressStrength;
import dev.lifelab.system.SystemData;
import dev.lifelab.system.SystemEstimator;
import dev.lifelab.system.SystemEstimators;
import dev.lifelab.system.SystemModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The library's own answers to a broad set of questions, so that a change to any of them is seen. They show that nothing
 * moved, and not that it is right: other tests do that. After a deliberate change, {@link #main} prints the file anew.
 */
class RecordedAnswersTest {
    private static final Path FILE = Path.of("src/test/resources/recorded-answers.tsv");
    /** A search stops within about 1e-5 standard errors of a bound, wherever the last bits of exp and log lead it. */
    private static final double TOLERANCE = 1e-4;

    private static final Model TYPED =
            Model.named("typed", "alpha", "lambda").cdf((t, a, l) -> pow(1 - exp(-l * t), a));
    private static final Quantity B10 = Quantity.quantile(0.1);

    private final Map<String, String> answers = new LinkedHashMap<>();

    public static void main(String[] arguments) {
        new RecordedAnswersTest().all().forEach((question, answer) -> System.out.println(question + "\t" + answer));
    }

    @Test
    void noAnswerHasChanged() throws Exception {
        Map<String, String> recorded = Files.readAllLines(FILE).stream()
                .map(line -> line.split("\t"))
                .collect(Collectors.toMap(fields -> fields[0], fields -> fields[1]));
        assertThat(all().keySet()).isEqualTo(recorded.keySet());
        assertThat(answers.keySet().stream()
                        .filter(question -> !agree(recorded.get(question), answers.get(question)))
                        .map(question -> question + ": " + recorded.get(question) + " is now " + answers.get(question)))
                .isEmpty();
    }

    private static boolean agree(String recorded, String present) {
        if (recorded.equals(present) || recorded.startsWith("no ") || present.startsWith("no ")) {
            return recorded.equals(present);
        }
        double[] a =
                Arrays.stream(recorded.split(" ")).mapToDouble(Double::valueOf).toArray();
        double[] b =
                Arrays.stream(present.split(" ")).mapToDouble(Double::valueOf).toArray();
        return IntStream.range(0, a.length)
                .allMatch(i -> a[i] == b[i] || Math.abs(a[i] - b[i]) <= TOLERANCE * Math.min(Math.abs(a[i]), 1e300));
    }

    private Map<String, String> all() {
        Map<String, LifeData> samples = new LinkedHashMap<>();
        List.of("ball_bearings", "aircondit9", "genfan", "cracks").forEach(n -> samples.put(n, Testing.data(n)));
        Study study = Study.of(Weibull.of(1.7, 50));
        samples.put(
                "progressive",
                study.progressive(new int[] {4, 0, 0, 3, 0, 0, 5}).sample(1, 1).data());
        samples.put("records", study.sampleSizes(6).upperRecords().sample(1, 1).data());
        samples.put("late entry", LifeData.read("src/test/resources/field/truncated_sim.csv"));
        List<Model> models = new ArrayList<>(List.of(Family.values()));
        models.addAll(Models.all());
        models.addAll(List.of(TYPED, Family.WEIBULL.holding("shape", 2)));
        samples.forEach((name, data) -> models.forEach(model -> fit(model + ", " + name, model, data)));
        for (Model model : List.of(Family.WEIBULL, Family.GAMMA, TYPED)) {
            for (Method method : Method.values()) {
                record(model + " by " + method, () -> values(B10.of(method.fit(model, samples.get("ball_bearings")))));
            }
        }
        samples.forEach(this::posteriors);
        systems();
        studies();
        return answers;
    }

    private void fit(String name, Model model, LifeData data) {
        Fit[] fit = new Fit[1];
        record(name + ": ln L, B10 and its standard error", () -> {
            fit[0] = Fit.of(model, data);
            return values(fit[0].logLikelihood(), fit[0].estimate(B10), fit[0].standardError(B10));
        });
        if (fit[0] == null) {
            return;
        }
        Quantity first = Quantity.parameter(model.parameterNames().get(0));
        for (Quantity q : List.of(first, B10, Quantity.MEAN_LIFE, Quantity.reliability(data.longestTime() / 2))) {
            record(name + ": " + q, () -> ends(fit[0].interval(q, 0.9)));
        }
        record(name + ": likelihood ratio", () -> ends(fit[0].interval(B10, 0.9, IntervalMethod.LIKELIHOOD_RATIO)));
        if (model.parameterCount() < 3) {
            record(name + ": bootstrap", () -> ends(fit[0].interval(B10, 0.9, IntervalMethod.bootstrap(40, 2))));
            record(name + ": test of fit", () -> values(fit[0].goodnessOfFit(19, 3)));
        }
    }

    private void posteriors(String name, LifeData data) {
        double scale = data.longestTime();
        Bayes weibull = Bayes.of(Family.WEIBULL).prior("shape", Gamma.of(2, 1)).prior("scale", Gamma.of(2, scale));
        Map<String, Bayes> all = new LinkedHashMap<>();
        all.put("Weibull", weibull);
        all.put("typed", Bayes.of(TYPED).prior("alpha", Gamma.of(2, 1)).prior("lambda", Gamma.of(2, 1 / scale)));
        all.put("exponential", Bayes.of(Family.EXPONENTIAL).prior("scale", x -> 1 / x));
        Quantity r = Quantity.reliability(scale / 2);
        all.forEach((model, bayes) -> record("posterior of " + model + ", " + name, () -> {
            ModelPosterior posterior = bayes.update(data);
            return values(
                    posterior.estimate(r, Loss.squared()),
                    posterior.estimate(r, Loss.linex(2)),
                    posterior.quantile(B10, 0.05),
                    posterior.lindley(r, Loss.squared()),
                    posterior.tierneyKadane(r, Loss.squared()));
        }));
    }

    private void systems() {
        SystemModel weibulls = SystemModel.of(Family.WEIBULL, Family.WEIBULL);
        LifeData stress = LifeData.of(Weibull.of(3, 1).sample(8, 2));
        LifeData strength = LifeData.of(Weibull.of(3, 2).sample(9, 1));
        for (SystemEstimator estimator : List.of(
                weibulls,
                weibulls.sharing("shape"),
                weibulls.likelihoodRatio(),
                weibulls.bootstrap(99, 1),
                SystemModel.normal(),
                SystemModel.of(Family.GAMMA, Family.GAMMA).sharing("scale"),
                SystemModel.of(Family.LOGNORMAL, TYPED),
                SystemModel.of(Models.LINDLEY, Models.LINDLEY),
                SystemEstimators.nonparametric(99, 1))) {
            for (StressStrength system : List.of(StressStrength.single(), StressStrength.outOf(2, 3))) {
                for (LifeData x : List.of(strength, strength.withSurvivors(3, 3))) {
                    SystemData data = SystemData.of(system, x, stress);
                    String name = estimator + ", " + system + ", " + x.size() + " strengths";
                    record(name + ": R", () -> values(estimator.estimate(data)));
                    record(name + ": interval", () -> ends(estimator.interval(data, 0.9)));
                }
            }
        }
    }

    private void studies() {
        Study gamma = Study.of(Gamma.of(2, 3))
                .sampleSizes(8)
                .compare(Estimators.MLE, Estimators.STANDARD_BAYES, Estimators.QUARTIC, Estimators.MIX_I)
                .measure(Measure.mse());
        record("gamma study, simulated", () -> errors(gamma.simulate(500, 1)));
        record("gamma study, exact", () -> errors(gamma.exact()));
        Study weibull = Study.of(Weibull.of(1.5, 10))
                .compare(Estimators.maximumLikelihood(Family.WEIBULL), Estimators.maximumLikelihood(TYPED))
                .measure(Measure.mse().of(B10));
        Map<String, Study> designs = new LinkedHashMap<>();
        designs.put("complete", weibull.sampleSizes(15));
        designs.put("type I", weibull.sampleSizes(25).stopAtTime(10));
        designs.put("type II", weibull.sampleSizes(20).stopAtFailure(10));
        designs.put("progressive", weibull.progressive(new int[] {4, 0, 0, 3, 0, 0, 0, 5}));
        designs.put("inspected", weibull.sampleSizes(30).inspectedAt(3, 6, 10, 15));
        designs.put("records", weibull.sampleSizes(8).upperRecords());
        designs.forEach((name, study) -> record("Weibull study, " + name, () -> errors(study.simulate(60, 1))));
        SystemStudy system = SystemStudy.of(StressStrength.parallel(2), Weibull.of(3, 1.5), Weibull.of(3, 1))
                .sampleSizes(12)
                .compare(PowerEstimator.MLE, PowerEstimator.SH2, PowerEstimator.RANKED_SET)
                .assumingBaseline(Weibull.of(3, 1))
                .measure(Measure.mse());
        record(
                "system study",
                () -> errors(system.compare(SystemEstimators.SEPARATE_WEIBULLS).simulate(100, 1)));
        record("system study, ranked sets", () -> errors(system.rankedSets(3).simulate(100, 1)));
    }

    private static double[] errors(Results results) {
        return results.table().doubleColumn("value").asDoubleArray();
    }

    private static double[] ends(Interval interval) {
        return values(interval.lower(), interval.upper());
    }

    private static double[] values(double... values) {
        return values;
    }

    private void record(String question, Supplier<double[]> work) {
        String answer;
        try {
            answer = Arrays.stream(work.get())
                    .mapToObj(value -> String.format(Locale.ROOT, "%.8g", value))
                    .collect(Collectors.joining(" "));
        } catch (NoEstimateException | IllegalArgumentException | ArithmeticException e) {
            answer = "no answer: " + e.getClass().getSimpleName();
        }
        answers.put(question, answer);
    }
}
