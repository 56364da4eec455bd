package dev.lifelab.internal.fit;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertNoEstimate;
import static dev.lifelab.Testing.assertRefused;
import static dev.lifelab.Testing.data;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.FamilyComparison;
import dev.lifelab.estimate.Fit;
import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.IntervalMethod;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.model.Formulas;
import dev.lifelab.model.Model;
import dev.lifelab.model.Models;
import dev.lifelab.numeric.Special;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SearchTest {
    private static final Formulas LINEAR_HAZARD = model("H(t) = a t + b t^2/2", "a b");

    private static Formulas model(String formula, String names) {
        return Model.parse("model", formula, names.split(" "));
    }

    private static LifeData sample(String name) {
        return LifeData.read("src/test/resources/fits/" + name + ".csv");
    }

    static List<Map<String, String>> maxima() {
        return Testing.reference("maxima");
    }

    @ParameterizedTest
    @MethodSource("maxima")
    void theSearchAgreesWithAnIndependentMultistart(Map<String, String> row) {
        Formulas model = model(row.get("formula"), row.get("parameters"));
        double unit = row.get("has_scale").equals("yes") ? 0.1 : 1;
        LifeData data = data(row.get("data")).scaledBy(unit);
        boolean isLocal = row.get("estimate").equals("none");
        try {
            Fit fit = Fit.of(row.get("range").isEmpty() ? model : model.between("p", 0, 1), data);
            assertThat(fit.logLikelihood() + data.failures() * log(unit))
                    .isCloseTo(Double.parseDouble(row.get(isLocal ? "local_peak" : "loglik")), within(1e-3));
            assertThat(!isLocal || fit.note().contains("local maximum")).isTrue();
        } catch (NoEstimateException e) {
            assertThat(isLocal).as(e.getMessage()).isTrue();
        }
    }

    @Test
    void aRefusalGivesItsCauseAndWhatWasReached() {
        LifeData bearings = data("ball_bearings");
        Model lomax = model("R(t) = (1 + t/s)^-a", "a s");
        double limit = Fit.of(Family.EXPONENTIAL, bearings).logLikelihood();
        assertThatThrownBy(() -> Fit.of(lomax, bearings)).isInstanceOfSatisfying(NoEstimateException.class, e -> {
            assertThat(e).hasMessageContaining("a → ∞ and s → ∞");
            assertClose(e.logLikelihood().orElseThrow(), limit, 1e-6);
            assertClose(e.parameters().get("s") / e.parameters().get("a"), 72.22, 1e-2);
        });
        assertThat(FamilyComparison.of(bearings, List.of(lomax), 0, 1).toString())
                .containsPattern("model +-121.4");
        assertNoEstimate(() -> Fit.of(model("R(t) = (1 + t^c)^-k", "c k"), bearings), "c → ∞ and k → 0");
        assertNoEstimate(() -> Fit.of(Models.GENERALISED_GAMMA, sample("gen-gamma")), "power → 0", "shape → ∞");
        assertNoEstimate(() -> Fit.of(model("R(t) = if(t < m, 1, (m/t)^a)", "a m"), sample("corner")), "threshold");
    }

    @Test
    void aBoundWhoseProfileRunsToALimitIsTheSameInAnyFormAndUnit() {
        LifeData bearings = data("ball_bearings");
        assertClose(
                Fit.of(model("R(t) = (1 + (t/s)^c)^-k", "c k s"), bearings).upperBound(Quantity.MEDIAN, 0.95),
                79.286,
                1e-4);
        Fit other = Fit.of(model("F(t) = 1 - l^a (l + t^b)^(-a)", "a b l"), bearings.scaledBy(0.001));
        assertClose(other.upperBound(Quantity.MEDIAN, 0.95), 0.079286, 1e-4);
    }

    @Test
    void aStartOfTheUsersIsTried() {
        // The formula is undefined at every value that the search would try by itself.
        Formulas narrow = model("H(t) = t ln((5.001 - a)/(a - 5))", "a");
        LifeData data = LifeData.of(0.5, 1.499, 0.2, 1.8);
        assertClose(Fit.of(narrow.startingAt(5.0003), data).distribution().hazard(1), 4 / 3.999, 1e-6);
        assertRefused(() -> Fit.of(narrow.startingAt(-1), data), "a is -1");
    }

    @Test
    void aMaximumAtAClosedEndIsAnEstimateWithBounds() {
        LifeData data = LifeData.of(Weibull.of(0.9, 100).sample(30, 130));
        assertNoEstimate(() -> Fit.of(LINEAR_HAZARD, data), "b → 0", "closedRange");
        Model closed = LINEAR_HAZARD.closedRange("b", 0, Double.POSITIVE_INFINITY);
        for (double unit : new double[] {1, 1e6}) {
            Fit fit = Fit.of(closed, data.scaledBy(unit));
            assertThat(fit.parameter("b")).isZero();
            assertThat(fit.note()).contains("b is at the end of its range");
            assertClose(
                    fit.logLikelihood(),
                    Fit.of(Family.EXPONENTIAL, data.scaledBy(unit)).logLikelihood(),
                    1e-9);
            Interval interval = fit.interval("b", 0.95);
            assertThat(interval.lower()).isZero();
            double there =
                    Fit.of(closed.holding("b", interval.upper()), fit.data()).logLikelihood();
            assertClose(2 * (fit.logLikelihood() - there), 3.841459, 1e-3);
        }
    }

    @Test
    void aStudyKeepsTheSamplesWhoseMaximumIsAtAClosedEnd() {
        Model closed = LINEAR_HAZARD
                .closedRange("a", 0, Double.POSITIVE_INFINITY)
                .closedRange("b", 0, Double.POSITIVE_INFINITY);
        int atEnd = 0;
        for (int seed = 0; seed < 40; seed++) {
            LifeData data = LifeData.of((seed % 2 == 0 ? Exponential.ofMean(9) : Weibull.of(2, 9)).sample(20, seed));
            Fit fit = Fit.of(closed, data);
            atEnd += fit.note().isEmpty() ? 0 : 1;
            assertThat(fit.logLikelihood() + 1e-7)
                    .isGreaterThan(Fit.of(Family.WEIBULL.holding("shape", 1 + seed % 2), data)
                            .logLikelihood());
        }
        assertThat(atEnd).isBetween(8, 32);
    }

    @Test
    void aThresholdMayBeZero() {
        Fit fit = Fit.of(Models.THREE_PARAMETER_WEIBULL, sample("threshold-zero"));
        assertThat(fit.parameter("threshold")).isZero();
        assertClose(fit.parameter("shape"), 5.7955, 1e-4);
        assertClose(fit.logLikelihood(), -59.763209, 1e-7);
        double upper = fit.upperBound(Quantity.parameter("threshold"), 0.95);
        double there =
                Fit.of(fit.model().holding("threshold", upper), fit.data()).logLikelihood();
        assertClose(2 * (fit.logLikelihood() - there), 2.705543, 1e-3);
    }

    @Test
    void aDefectiveModelIsFittedAndStudied() {
        Model model = model("F(t) = p (1 - exp(-(t/s)^k))", "p k s")
                .between("p", 0, 1)
                .defective();
        Fit fit = Fit.of(model, sample("never-fail"));
        assertClose(fit.parameter("p"), 0.0240001, 1e-5);
        assertClose(fit.logLikelihood(), -121.076531, 1e-8);
        assertThat(fit.interval("p", 0.9).contains(0.024)).isTrue();
        assertThat(fit.interval(Quantity.parameter("p"), 0.9, IntervalMethod.bootstrap(20, 1))
                        .contains(0.024))
                .isTrue();
        Study study = Study.of(model.at(0.5, 2, 1))
                .sampleSizes(200)
                .compare(Estimators.maximumLikelihood(model))
                .measure(Measure.mse().of(Quantity.parameter("p")));
        assertRefused(() -> study.simulate(5, 1), "never fail", "stopAtTime");
        assertThat(study.stopAtTime(5)
                        .simulate(5, 1)
                        .table()
                        .doubleColumn("value")
                        .get(0))
                .isBetween(1e-5, 1e-2);
    }

    @Test
    void aLambdaSaysWhenRoundingErrorOverflowOrACornerMayHaveDecided() {
        Model step = Model.named("step", "r", "f").cdf((t, r, f) -> 1 - exp(-r * (t <= 1 ? t : 1 + f * (t - 1))));
        Fit corner = Fit.of(step, LifeData.of(.2, .45, .7, .999, 1.001, 1.1, 1.2, 1.33, 1.5, 1.9));
        assertThat(List.of(corner.toString(), corner.interval("r", 0.9).method()))
                .allMatch(text -> text.contains("Model.parse"));
        Model inverseGaussian = Model.named("inverse Gaussian", "m", "l")
                .cdf((t, m, l) -> Special.normalCdf(sqrt(l / t) * (t / m - 1))
                        + exp(2 * l / m) * Special.normalCdf(-sqrt(l / t) * (t / m + 1)));
        assertThatThrownBy(
                        () -> Fit.of(inverseGaussian, sample("overflow-bound")).interval("l", 0.95))
                .hasMessageContaining("Model.parse");
        assertThatThrownBy(() -> Model.named("Lomax", "a")
                        .cdf((t, a) -> 1 - pow(1 + t, -a))
                        .at(2)
                        .variance())
                .hasMessageContaining("Model.parse");
        Model sound = Model.named("Weibull", "k", "s").cdf((t, k, s) -> 1 - exp(-pow(t / s, k)));
        assertThat(IntStream.range(0, 100)
                        .mapToObj(seed -> Fit.of(
                                        sound, LifeData.of(Weibull.of(2, 9).sample(40, seed)))
                                .note()))
                .containsOnly("");
    }

    @Test
    void anExceptionAtAWildValueDoesNotEndTheFit() {
        Model fragile = Model.named("fragile", "k", "s").cdf((t, k, s) -> {
            if (s < 20 || k > 8) {
                throw new IllegalStateException("out of range");
            }
            return 1 - exp(-pow(t / s, k));
        });
        LifeData bearings = data("ball_bearings");
        assertClose(
                Fit.of(fragile, bearings).logLikelihood(),
                Fit.of(Family.WEIBULL, bearings).logLikelihood(),
                1e-8);
    }

    @Test
    void theTestOfFitHoldsItsLevelWhenZeroIsRecordedAsOne() {
        long rejected = IntStream.range(0, 100)
                .mapToObj(seed -> Arrays.stream(Weibull.of(0.8, 6).sample(60, seed))
                        .map(t -> Math.max(1, Math.rint(t)))
                        .toArray())
                .filter(times ->
                        Fit.of(Family.WEIBULL, LifeData.of(times)).goodnessOfFit(39, Arrays.hashCode(times)) <= 0.05)
                .count();
        assertThat(rejected).isLessThanOrEqualTo(10);
    }
}
