import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Family;
import dev.lifelab.model.Models;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Special;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.SystemStudy;
import dev.lifelab.study.TestDesign;
import dev.lifelab.system.Normal;
import dev.lifelab.system.StressStrength;
import dev.lifelab.system.SystemEstimator;
import dev.lifelab.system.SystemModel;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Measures how often the one-sided 95% bounds on a system's R cover it, and prints the table of docs/systems.md. Its
 * arguments are the number of replications, which is doubled for the central designs, and, optionally, some text that a design's row must contain.
 */
final class SystemCoverage {
    private static final long SEED = 2;
    private static final StressStrength SINGLE = StressStrength.single();
    private static final SystemModel SEPARATE = SystemModel.of(Family.WEIBULL, Family.WEIBULL);
    private static final SystemModel COMMON = SEPARATE.sharing("shape");
    private static final Measure LOWER = Measure.lowerCoverage(0.95);
    private static final Measure UPPER = Measure.upperCoverage(0.95);

    private final long replications;
    private final String filter;

    private SystemCoverage(long replications, String filter) {
        this.replications = replications;
        this.filter = filter;
    }

    public static void main(String[] args) {
        long replications = args.length > 0 ? Long.parseLong(args[0]) : 500;
        String filter = args.length > 1 ? args[1] : "";
        System.out.println("| Laws | System | n, m | R | Lower | Upper | No bound |");
        System.out.println("|---|---|---|--:|--:|--:|--:|");
        new SystemCoverage(2 * replications, filter).central();
        SystemCoverage table = new SystemCoverage(replications, filter);
        table.plainRatio();
        table.otherSystems();
        table.drawnAtRandom();
        table.censored();
        table.otherModels();
    }

    private void central() {
        weibull(COMMON, SINGLE, 6, 6, 0.999, 2, 2);
        weibull(COMMON, StressStrength.outOf(2, 3), 6, 20, 0.9, 2, 2);
        weibull(COMMON, StressStrength.series(2), 6, 6, 0.99, 2, 2, 2);
        weibull(SEPARATE, SINGLE, 6, 6, 0.5, 2, 2);
        weibull(SEPARATE, SINGLE, 6, 6, 0.9, 2, 2);
        weibull(SEPARATE, SINGLE, 6, 6, 0.999, 2, 2);
        weibull(SEPARATE, SINGLE, 6, 6, 0.999, 12, 2);
        weibull(SEPARATE, SINGLE, 6, 6, 0.99, 2, 8);
    }

    private void otherSystems() {
        weibull(SEPARATE, SINGLE, 30, 6, 0.99, 10, 2);
        weibull(SEPARATE, StressStrength.parallel(3), 6, 6, 0.999, 4, 3);
        weibull(SEPARATE, StressStrength.series(2), 6, 6, 0.99, 3, 6, 2);
    }

    /** Designs that nobody chose. */
    private void drawnAtRandom() {
        Random random = new Random(SEED);
        List<StressStrength> systems = List.of(
                SINGLE,
                StressStrength.series(5),
                StressStrength.outOf(2, 4),
                StressStrength.standby(2),
                StressStrength.parallel(2));
        for (StressStrength system : systems) {
            double[] shapes = random.doubles(2)
                    .map(u -> Math.round(8 * Math.pow(25, u)) / 10.0)
                    .toArray();
            double reliability = 1 - Math.max(1, Math.round(Math.pow(300, random.nextDouble()))) / 1000.0;
            weibull(SEPARATE, system, 6 + random.nextInt(8), 6 + random.nextInt(8), reliability, shapes);
        }
    }

    private void censored() {
        Lifetime stress = Weibull.of(3, 1);
        DoubleFunction<List<Lifetime>> strength = scale -> List.of(Weibull.of(3, scale));
        double median = reaching(0.95, SINGLE, strength, stress).get(0).quantile(0.5);
        for (SystemModel model : List.of(COMMON, SEPARATE)) {
            String distributions = name(model) + "3 against 3, strengths stopped at ";
            Function<TestDesign, UnaryOperator<SystemStudy>> test = design -> study -> study.strengthTest(design);
            row(
                    distributions + "failure 4",
                    model,
                    SINGLE,
                    20,
                    6,
                    0.95,
                    strength,
                    stress,
                    test.apply(TestDesign.complete().stopAtFailure(4)));
            row(
                    distributions + "the median",
                    model,
                    SINGLE,
                    12,
                    6,
                    0.95,
                    strength,
                    stress,
                    test.apply(TestDesign.complete().stopAtTime(median)));
        }
    }

    private void otherModels() {
        normal(SystemModel.normal(), "normal, sd 1 against 1", 6, 6, 1, 0.999);
        normal(SystemModel.normal(), "normal, sd 3 against 1", 6, 15, 3, 0.95);
        normal(SystemModel.normal().sharing("sigma"), "normal, one sd", 6, 6, 1, 0.99);
        row(
                "lognormal 0.2 against Weibull 2",
                SystemModel.of(Family.LOGNORMAL, Family.WEIBULL),
                SINGLE,
                6,
                6,
                0.99,
                scale -> List.of(Lognormal.of(Math.log(scale), 0.2)),
                Weibull.of(2, 1),
                study -> study);
        row(
                "gamma 5 against exponential",
                SystemModel.of(Family.GAMMA, Family.EXPONENTIAL),
                SINGLE,
                6,
                6,
                0.95,
                scale -> List.of(Gamma.of(5, scale)),
                Weibull.of(1, 1),
                study -> study);
        row(
                "Lindley against Lindley",
                SystemModel.of(Models.LINDLEY, Models.LINDLEY),
                SINGLE,
                6,
                6,
                0.9,
                scale -> List.of(Models.LINDLEY.at(1 / scale)),
                Models.LINDLEY.at(2),
                study -> study);
    }

    private void plainRatio() {
        for (SystemModel model : List.of(COMMON, SEPARATE)) {
            row(
                    name(model) + "2 against 2, by the plain likelihood ratio",
                    model.likelihoodRatio(),
                    SINGLE,
                    6,
                    6,
                    0.999,
                    scale -> List.of(Weibull.of(2, scale)),
                    Weibull.of(2, 1),
                    study -> study);
        }
    }

    /** The last of the shapes is the stress's. Components that differ have scales in the ratio 1 : 1.2. */
    private void weibull(SystemModel model, StressStrength system, int n, int m, double reliability, double... shapes) {
        int last = shapes.length - 1;
        DoubleFunction<List<Lifetime>> strengths = scale -> IntStream.range(0, last)
                .<Lifetime>mapToObj(i -> Weibull.of(shapes[i], scale * Math.pow(1.2, i)))
                .toList();
        String distributions = name(model)
                + Arrays.stream(shapes, 0, last).mapToObj(Digits::brief).collect(Collectors.joining(" and "))
                + " against " + Digits.brief(shapes[last]);
        row(distributions, model, system, n, m, reliability, strengths, Weibull.of(shapes[last], 1), study -> study);
    }

    private void normal(SystemModel model, String distributions, int n, int m, double deviation, double reliability) {
        Normal strength = Normal.of(Special.normalQuantile(reliability) * Math.hypot(1, deviation), deviation);
        print(distributions, model, SINGLE, n, m, reliability, SystemStudy.of(SINGLE, strength, Normal.of(0, 1)));
    }

    private void row(
            String distributions,
            SystemEstimator model,
            StressStrength system,
            int n,
            int m,
            double reliability,
            DoubleFunction<List<Lifetime>> strengths,
            Lifetime stress,
            UnaryOperator<SystemStudy> test) {
        SystemStudy study = SystemStudy.of(system, reaching(reliability, system, strengths, stress), stress);
        print(distributions, model, system, n, m, reliability, test.apply(study));
    }

    private void print(
            String distributions,
            SystemEstimator model,
            StressStrength system,
            int n,
            int m,
            double reliability,
            SystemStudy study) {
        String design =
                "| " + distributions + " | " + system + " | " + n + ", " + m + " | " + Digits.brief(reliability) + " |";
        if (!design.contains(filter)) {
            return;
        }
        Results results = study.sampleSizes(new int[] {n}, new int[] {m})
                .compare(model.as("bound"))
                .measure(LOWER, UPPER)
                .simulate(replications, SEED + design.hashCode());
        System.out.printf(
                Locale.ROOT,
                "%s %.1f | %.1f | %d |%n",
                design,
                100 * results.value("bound", LOWER.name()),
                100 * results.value("bound", UPPER.name()),
                results.figure("bound", LOWER.name()).failures());
    }

    /** The strengths at the scale that gives the system this reliability. */
    private static List<Lifetime> reaching(
            double reliability, StressStrength system, DoubleFunction<List<Lifetime>> strengths, Lifetime stress) {
        return strengths.apply(Math.exp(Roots.ofIncreasing(
                u -> system.reliability(strengths.apply(Math.exp(u)), stress) - reliability, 0, 0.1)));
    }

    private static String name(SystemEstimator model) {
        return model.name().contains("shape") ? "one shape, " : "own shapes, ";
    }
}
