package dev.lifelab.internal.formula;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lifelab.Testing;
import dev.lifelab.model.Equations;
import dev.lifelab.model.Model;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
    private static final List<String> NAMES = List.of("l", "beta");
    private static final double[] VALUES = {2, 3};

    private static double valueAt5(String text) {
        return ParsedFormula.of(text, NAMES).curve(VALUES).at(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            F(t) = l/beta t                            # 3.333333333333333
            F(t) = -l^2 + beta t                       # 11
            F(t) = l^-1 t beta                         # 7.5
            F(t) = t l^beta^2                          # 2560
            F(x; l, β) = 2βx² − [l × {x}]              # 140
            F(t) = G(t) K(t); K = l; G(t) = beta + t   # 80
            F(t) = S(t)(l); S = beta**2 t;             # 90
            F(t) = 1e-1t + ln(e^l) beta                # 6.5
            F(t) = if(t >= 5, l, 0) + if(t > 5, 0, beta) + if(t < 5, 9, 0) # 5
            F(t) = (l - t)^beta^1^0 - (l - t)^3        # NaN
            """)
    void textIsReadAsAPaperMeansIt(String text, double expected) {
        if (Double.isNaN(expected)) {
            assertThat(valueAt5(text)).isNaN();
        } else {
            assertClose(valueAt5(text), expected, 1e-14);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            F(t) = 1 - exp(-lt)^beta            # 17 # write "l t" for a product
            F(t) = 1 - Exp(-l t beta)           # 12 # did you mean exp?
            F(t) = l t beta k                   # 17 # list it as a parameter
            F(t) = l beta zeta(t)               # 15 # the functions are
            1 - exp(-l t)                       #  1 # must begin with F(t) =
            F(t) = (l t^beta                    # 17 # ")" is needed
            F(t) = (l t^beta]                   # 17 # ")" is needed
            F(t) = l t^beta)                    # 16 # closes no bracket
            F(t) = l t 2 beta                   # 12 # write * or ^ before a number
            F(t) = l ln t beta                  # 13 # in brackets
            F(t) = \\frac{l t}{beta}            #  8 # not LaTeX
            F(t) = l t beta, t > 0              # 16 # between and support
            F(t) = l Gamma(beta, t)             # 10 # Pgam(a, x)
            F(t) = Pgam(l t, beta)              #  8 # may not depend on the time
            F(t) = if(t, l, beta)               # 12 # a comparison
            F(t) = G; G = l K; K = beta t G     # 31 # in terms of itself
            F(t) = l t beta; G = t              # 18 # never used
            F(t) = G(l t); G(t) = beta t        #  9 # only at t
            F(t) = l t beta; l = 2              # 18 # already
            F(t) = l beta                       #  3 # does not depend on t
            """)
    void aMistakeIsRefusedWithItsPositionAndCause(String text, int position, String cause) {
        assertRefused(() -> valueAt5(text), "character " + position + ":", cause);
    }

    @Test
    void badParametersAndHugeTextsAreRefused() {
        assertRefused(() -> valueAt5("F(t) = l t"), "does not use", "beta");
        assertRefused(() -> Model.parse("m", "F(t) = t", "exp"), "cannot be named");
        assertRefused(() -> Model.parse("m", "F(t) = λ t", "λ", "lambda"), "twice");
        assertRefused(() -> Model.parse("m", "F(t) = t", "abcdefghi".split("")), "up to 8");
        assertRefused(() -> Model.parse("m", "F(t) = a t", "a").density((t, a) -> a), "takes no lambda");
        assertRefused(() -> valueAt5("F(t) = " + "(".repeat(1500)), "nested");
        assertRefused(() -> valueAt5("F(t) = " + "-".repeat(1500)), "nested");
        assertRefused(() -> valueAt5("F(t) = t" + "+t".repeat(1500)), "nested");
        assertRefused(() -> valueAt5("F(t) = t" + " ".repeat(5000)), "at most 4000");
        String doubling = IntStream.range(0, 40)
                .mapToObj(i -> "; G" + i + " = G" + (i + 1) + " G" + (i + 1))
                .collect(Collectors.joining("", "F(t) = G0", "; G40 = l beta t"));
        assertRefused(() -> valueAt5(doubling), "written out");
        assertRefused(() -> valueAt5("F(t) = l beta " + "abs(".repeat(50) + "t" + ")".repeat(50)), "written out");
        assertClose(valueAt5("F(t) = l beta " + "sinh(".repeat(50) + "t/1e9" + ")".repeat(50)), 3e-8, 1e-3);
    }

    @Test
    void damagedTextIsReadOrRefusedAndNothingElse() {
        List<Map<String, String>> rows = Testing.reference("formulas");
        String pieces = "()[]^*/+-,;=<. 019eltGFαπ²\\_\u0000\ud83d";
        Random random = new Random(1);
        int read = 0;
        for (int i = 0; i < 4000; i++) {
            Map<String, String> row = rows.get(random.nextInt(rows.size()));
            StringBuilder text = new StringBuilder(row.get("formula"));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(2), "" + pieces.charAt(random.nextInt(pieces.length())));
            }
            List<String> names =
                    List.of(row.get("parameters").replaceAll("=\\S+", "").split(" "));
            ParsedFormula formula;
            try {
                formula = ParsedFormula.of(text.toString(), names);
            } catch (IllegalArgumentException e) {
                assertThat(e).hasMessageStartingWith("the formula ");
                continue;
            }
            read++;
            assertDisplayIsTrue(
                    formula, names, random.doubles(names.size(), 0.2, 0.9).toArray());
        }
        assertThat(read).isGreaterThan(200);
    }

    /** The shown formula and density, read back, have the values of those that are computed. */
    private static void assertDisplayIsTrue(ParsedFormula formula, List<String> names, double[] values) {
        String typed = String.join("; ", formula.display(false).typed());
        List<String> derived = formula.display(false).derived();
        String density = derived.get(formula.display(false).typed().size());
        double t = 1.3;
        double expected = Math.exp(formula.logDensity(values).at(t));
        if (expected > 1e-9 && expected < 1e9) {
            ParsedFormula again = ParsedFormula.of(typed + "; " + density, names);
            assertThat(again.curve(values).at(t))
                    .as(typed)
                    .isCloseTo(formula.curve(values).at(t), withinPercentage(1e-7));
            assertThat(again.printedDensity(values).at(t) / expected)
                    .as(typed + "; " + density)
                    .isBetween(1 - 1e-6, 1 + 1e-6);
        }
        String latex = String.join("", formula.display(true).derived());
        assertThat(latex).matches("\\p{ASCII}*");
    }

    @Test
    void theEquationsAreThoseOfATextbook() {
        Equations lindley = Model.parse("Lindley", "F(x) = 1 - (1 + θ + θx)/(1 + θ) exp(-θx)", "theta")
                .equations();
        assertThat(lindley.toString())
                .contains("f(x) = theta^2 (1 + x) exp(-theta x)/(1 + theta)")
                .contains("h(x) = theta^2 (1 + x)/(1 + theta + theta x)");
        assertThat(Model.parse("GE", "F(t) = (1 - exp(-l t))^a", "a", "l")
                        .equations()
                        .toString())
                .endsWith("ln L = n ln(a l) + (a - 1) Σ ln(1 - exp(-l t_i)) - l Σ t_i");
        assertThat(Model.parse("m", "R(t) = 1/2 k_1 t/λ₂ rate", "k_1", "λ₂", "rate")
                        .formula()
                        .orElseThrow()
                        .latex())
                .isEqualTo("\\[ R(t) = \\frac{\\frac{1}{2}\\,k_{1}\\,t}{\\lambda_{2}}\\,\\mathrm{rate} \\]\n");
    }
}
