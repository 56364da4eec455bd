package dev.lifelab.estimate;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertNoEstimate;
import static dev.lifelab.Testing.assertRefused;
import static java.lang.Math.exp;
import static java.lang.Math.pow;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Loglogistic;
import dev.lifelab.model.Model;
import dev.lifelab.model.Models;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class MethodTest {
    private static final Map<String, List<Model>> MODELS = Map.of(
            "generalised-exponential",
            List.of(
                    Models.GENERALISED_EXPONENTIAL,
                    Model.named("typed", "alpha", "lambda").cdf((t, a, l) -> pow(1 - exp(-l * t), a))),
            "weibull",
            List.of(
                    Family.WEIBULL,
                    Model.named("typed", "shape", "scale").reliability((t, k, s) -> exp(-pow(t / s, k)))));

    @Test
    void momentsAreMatchedAlongABentRidge() {
        Model inverse = Model.named("inverse Weibull", "a", "b").cdf((t, a, b) -> exp(-b * pow(t, -a)));
        LifeData bearings = Testing.data("ball_bearings");
        Lifetime distribution = Method.MOMENTS.fit(inverse, bearings);
        assertClose(distribution.mean(), bearings.totalTime() / 23, 1e-4);
        assertClose(
                distribution.moment(2),
                Arrays.stream(bearings.values()).map(t -> t * t).sum() / 23,
                1e-4);
    }

    static List<Map<String, String>> reference() {
        return Testing.reference("methods");
    }

    @ParameterizedTest
    @MethodSource("reference")
    void matchesTheReferenceWhetherBuiltInOrTyped(Map<String, String> row) {
        for (Model model : MODELS.get(row.get("law"))) {
            assertClose(
                    Method.valueOf(row.get("method"))
                            .of(model)
                            .estimate(Testing.data(row.get("data")), Quantity.parameter(row.get("parameter"))),
                    Double.parseDouble(row.get("value")),
                    1e-5);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTypedLawFitsTheSameInAnyUnit(Method method) {
        Model model =
                Model.named("Weibull as papers print it", "lambda", "beta").cdf((t, l, b) -> 1 - exp(-l * pow(t, b)));
        LifeData data = Testing.data("ball_bearings");
        double b10 = method.fit(Family.WEIBULL, data).quantile(0.1);
        for (double unit : new double[] {1e-9, 1e9}) {
            assertClose(method.fit(model, data.scaledBy(unit)).quantile(0.1), unit * b10, 1e-5);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "MAXIMUM_LIKELIHOOD")
    void onlyTheLikelihoodTakesCensoredData(Method method) {
        assertRefused(
                () -> method.fit(Family.WEIBULL, Testing.data("genfan")),
                method.name(),
                "censored",
                "MAXIMUM_LIKELIHOOD");
    }

    @Test
    void aUsersDistanceIsMinimisedLikeABuiltInOne() {
        LifeData data = Testing.data("carbon_20mm");
        assertClose(
                Method.minimising("mine", Family.WEIBULL, GoodnessOfFit::cramerVonMises)
                        .estimate(data, Quantity.SHAPE),
                Method.CRAMER_VON_MISES.of(Family.WEIBULL).estimate(data, Quantity.SHAPE),
                1e-6);
    }

    @Test
    void theLindleysLikelihoodAndMomentsShareAClosedForm() {
        LifeData data = Testing.data("aircondit9");
        double m = data.totalTime() / data.size();
        for (Method method : List.of(Method.MAXIMUM_LIKELIHOOD, Method.MOMENTS, Method.L_MOMENTS)) {
            assertClose(
                    method.fit(Models.LINDLEY, data).parameters().get("theta"),
                    (1 - m + Math.sqrt((m - 1) * (m - 1) + 8 * m)) / (2 * m),
                    1e-6);
        }
    }

    @Test
    void momentsAreMatchedUnderAHeavyTailOrRefused() {
        double[] times = Loglogistic.of(1.2, 3).sample(200, 4);
        Lifetime distribution = Method.MOMENTS.fit(Models.LOGLOGISTIC, LifeData.of(times));
        assertClose(
                distribution.moment(2),
                Arrays.stream(times).map(t -> t * t).average().orElseThrow(),
                1e-4);
        // No hyperexponential varies less than the exponential does.
        assertNoEstimate(
                () -> Method.MOMENTS.fit(Models.HYPEREXPONENTIAL, Testing.data("ball_bearings")), "no estimate");
    }
}
