package dev.lifelab.internal.formula;

import static dev.lifelab.internal.formula.Expression.ONE;

import dev.lifelab.internal.formula.Expression.Kind;
import dev.lifelab.internal.formula.Simplifier.Product;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The equations of a parsed formula, one a line, as text or as LaTeX. */
public final class Display {
    private final Parser.Result parsed;
    private final boolean isLatex;
    private final String time;
    private final Printer printer;

    Display(Parser.Result parsed, boolean isLatex) {
        this.parsed = parsed;
        this.isLatex = isLatex;
        time = new Printer(isLatex, "").name(parsed.time().name());
        printer = new Printer(isLatex, time);
    }

    /** The formula and its definitions as they were read, with nothing tidied. */
    public List<String> typed() {
        return parsed.main()
                .nodes()
                .filter(e -> e.kind() == Kind.DEFINITION)
                .map(e -> printer.of(e) + " = " + printer.of(e.argument(0)))
                .distinct()
                .toList();
    }

    /** Those lines, and then f, R, h and the log likelihood. */
    public List<String> derived() {
        Expression reliability = ParsedFormula.reliability(parsed.main());
        Expression density = Derivative.of(reliability).negate();
        List<String> lines = new ArrayList<>(typed());
        lines.add("f(" + time + ") = " + printer.of(Simplifier.tidy(density)));
        if (!parsed.main().name().equals("R")) {
            lines.add("R(" + time + ") = " + printer.of(Simplifier.tidy(reliability)));
        }
        lines.add("h(" + time + ") = " + printer.of(Simplifier.tidy(density.over(Simplifier.tidy(reliability)))));
        lines.add((isLatex ? "\\ln L = " : "ln L = ") + logLikelihood(Simplifier.product(density)));
        return lines;
    }

    /**
     * Σ ln f for a complete sample. The time, an exponential and a power that is not whole must be positive, so each gets
     * a term of its own. The other factors may be negative in pairs, and stay under one logarithm.
     */
    private String logLikelihood(Product density) {
        Map<Expression, Expression> others = new LinkedHashMap<>();
        List<String> terms = new ArrayList<>();
        density.factors().forEach((base, exponent) -> {
            if (base.equals(Simplifier.E)) {
                Simplifier.terms(exponent).forEach(term -> terms.add(summed(term.expression(), ONE)));
            } else if (base.kind() == Kind.TIME || exponent.literal() % 1 != 0) {
                terms.add(summed(exponent, Expression.call("ln", base)));
            } else {
                others.put(base, exponent);
            }
        });
        Expression rest = new Product(density.coefficient(), others).expression();
        if (!rest.equals(ONE)) {
            terms.add(0, summed(ONE, Expression.call("ln", rest)));
        }
        return terms.isEmpty()
                ? "0"
                : String.join(" ", terms).replaceFirst("^\\+ ", "").replaceFirst("^- ", "-");
    }

    /** The sum of x·y over the sample, with its sign, and with the constant factors in front. */
    private String summed(Expression x, Expression y) {
        Product product = Simplifier.product(x.times(y));
        Map<Expression, Expression> constant = new LinkedHashMap<>();
        Map<Expression, Expression> varying = new LinkedHashMap<>();
        product.factors()
                .forEach((base, exponent) ->
                        (base.dependsOnTime() || exponent.dependsOnTime() ? varying : constant).put(base, exponent));
        Expression front = new Product(Math.abs(product.coefficient()), constant).expression();
        String sign = product.coefficient() < 0 ? "- " : "+ ";
        String factor = front.equals(ONE) ? "" : printer.factor(front) + " ";
        if (varying.isEmpty()) {
            return sign + printer.of(Expression.leaf(Kind.PARAMETER, "n", 0).times(front));
        }
        Printer indexed = new Printer(isLatex, isLatex ? "{" + time + "}_i" : time + "_i");
        return sign
                + factor
                + (isLatex ? "\\sum_{i=1}^{n} " : "Σ ")
                + indexed.factor(new Product(1, varying).expression());
    }
}
