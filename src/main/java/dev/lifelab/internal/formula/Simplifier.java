package dev.lifelab.internal.formula;

import static dev.lifelab.internal.formula.Expression.ONE;
import static dev.lifelab.internal.formula.Expression.ZERO;

import dev.lifelab.internal.formula.Expression.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Tidies a derived formula for display; nothing is computed from the result. A product collects its equal factors. A sum
 * collects its like terms and gives up their common factors, with and without its brackets multiplied out, and the
 * shortest form is kept. The arguments of functions and the bases of powers stay as they were typed.
 */
final class Simplifier {
    /** The base of an exponential factor. */
    static final Expression E = Expression.leaf(Kind.NUMBER, "e", Math.E);

    /** A larger expression is not tidied, since nobody would read the result. */
    private static final int MAX_SIZE = 1000;

    /** The brackets of a larger product are not multiplied out, since the terms grow exponentially in number. */
    private static final int MAX_EXPANDED_SIZE = 50;

    private Simplifier() {}

    /** coefficient × Π base<sup>exponent</sup>, with the exponent of each base. */
    record Product(double coefficient, Map<Expression, Expression> factors) {
        static Product of(Expression base, Expression exponent) {
            return new Product(1, Map.of(base, exponent));
        }

        Product scaled(double factor) {
            return new Product(coefficient * factor, factors);
        }

        /** This times a whole power of another. */
        Product times(Product other, double power) {
            Map<Expression, Expression> all = new LinkedHashMap<>(factors);
            other.factors.forEach((base, exponent) -> all.merge(
                    base, power == 1 ? exponent : tidy(Expression.number(power).times(exponent)), (x, y) -> add(x, y)));
            all.values().removeIf(ZERO::equals);
            return new Product(coefficient * Math.pow(other.coefficient, power), all);
        }

        /** As a fraction, with the constants first and the exponential last. */
        Expression expression() {
            double size = Math.abs(coefficient);
            boolean isUnitFraction = size > 0 && size < 1 && 1 / size == Math.rint(1 / size);
            Expression above = isUnitFraction ? ONE : Expression.number(size);
            Expression below = isUnitFraction ? Expression.number(1 / size) : ONE;
            List<Expression> bases = new ArrayList<>(factors.keySet());
            bases.sort(Comparator.<Expression, Boolean>comparing(E::equals)
                    .thenComparing(Expression::dependsOnTime)
                    .thenComparing(Expression::depth)
                    .thenComparing(Expression::value));
            for (Expression base : bases) {
                Expression exponent = factors.get(base);
                if (base.equals(E)) {
                    above = above.times(Expression.call("exp", exponent));
                } else if (exponent.literal() < 0) {
                    below = below.times(base.power(exponent.negate()));
                } else {
                    above = above.times(base.power(exponent));
                }
            }
            return coefficient < 0 ? above.over(below).negate() : above.over(below);
        }
    }

    static Expression tidy(Expression e) {
        return product(e).expression();
    }

    static Product product(Expression e) {
        if (Double.isFinite(e.literal())) {
            return new Product(e.literal(), Map.of());
        }
        return switch (e.size() > MAX_SIZE ? Kind.NUMBER : e.kind()) {
            case NEGATE -> product(e.argument(0)).scaled(-1);
            case MULTIPLY -> product(e.argument(0)).times(product(e.argument(1)), 1);
            case DIVIDE -> power(product(e.argument(0)), e.argument(1), -1);
            case POWER ->
                e.argument(1).literal() % 1 == 0
                        ? power(product(ONE), e.argument(0), e.argument(1).literal())
                        : Product.of(e.argument(0), tidy(e.argument(1)));
            case ADD, SUBTRACT -> sum(e);
            case IF -> Product.of(e.withBranches(tidy(e.argument(2)), tidy(e.argument(3))), ONE);
            default -> e.name().equals("exp") ? Product.of(E, e.argument(0)) : Product.of(e, ONE);
        };
    }

    /** A number stays a power of its own unless that is exact in a few digits, so that 1/3 is not shown as 0.333…. */
    private static Product power(Product first, Expression base, double exponent) {
        Product other = product(base);
        double size = Math.abs(other.coefficient);
        if (size == 1 || (exponent > 0 && exponent < 5) || size == 2) {
            return first.times(other, exponent);
        }
        return first.times(new Product(other.coefficient < 0 ? -1 : 1, other.factors), exponent)
                .times(Product.of(Expression.number(size), ONE), exponent);
    }

    private static Product sum(Expression e) {
        List<Product> terms = collected(terms(e));
        return shortest(
                Product.of(e, ONE), factored(terms, false), factored(terms, true), Product.of(sumOf(terms), ONE));
    }

    private static Product shortest(Product... forms) {
        return Stream.of(forms)
                .min(Comparator.comparing(form -> form.expression().size()))
                .orElseThrow();
    }

    private static Expression add(Expression x, Expression y) {
        return sumOf(collected(terms(Expression.of(Kind.ADD, "", x, y))));
    }

    static List<Product> terms(Expression e) {
        if (e.kind() != Kind.ADD && e.kind() != Kind.SUBTRACT && e.kind() != Kind.NEGATE) {
            return new ArrayList<>(List.of(product(e)));
        }
        List<Product> terms = e.kind() == Kind.NEGATE ? new ArrayList<>() : terms(e.argument(0));
        terms(e.argument(e.arguments().size() - 1))
                .forEach(term -> terms.add(term.scaled(e.kind() == Kind.ADD ? 1 : -1)));
        return terms;
    }

    private static List<Product> collected(List<Product> terms) {
        Map<Map<Expression, Expression>, Double> sums = new LinkedHashMap<>();
        terms.forEach(term -> sums.merge(term.factors, term.coefficient, Double::sum));
        sums.values().removeIf(sum -> sum == 0);
        return sums.entrySet().stream()
                .map(sum -> new Product(sum.getValue(), sum.getKey()))
                .toList();
    }

    private static Product factored(List<Product> all, boolean expands) {
        List<Product> terms = collected(all);
        if (terms.size() < 2) {
            return terms.isEmpty() ? product(ZERO) : terms.get(0);
        }
        Map<Expression, Expression> least = new LinkedHashMap<>();
        terms.forEach(term -> term.factors.forEach((base, exponent) -> {
            // A power is common if no term has less of its base, counting only differences by a number.
            boolean isLeast = terms.stream()
                    .allMatch(other -> add(other.factors.getOrDefault(base, ZERO), exponent.negate())
                                    .literal()
                            >= 0);
            if (isLeast) {
                least.put(base, exponent);
            }
        }));
        Product common = new Product(terms.stream().allMatch(term -> term.coefficient < 0) ? -1 : 1, least);
        List<Product> rest = terms.stream().map(term -> term.times(common, -1)).toList();
        List<Product> expanded =
                collected(rest.stream().flatMap(Simplifier::expanded).toList());
        if (expands || expanded.size() < 2) {
            return common.times(factored(expanded, false), 1);
        }
        return common.times(Product.of(sumOf(rest), ONE), 1);
    }

    /** The terms of a product with its brackets multiplied out, the largest first, since its terms may cancel the others. */
    private static Stream<Product> expanded(Product product) {
        return product.factors.keySet().stream()
                .filter(base -> base.kind() == Kind.ADD || base.kind() == Kind.SUBTRACT)
                .filter(base -> product.factors.get(base).equals(ONE)
                        && product.expression().size() <= MAX_EXPANDED_SIZE)
                .max(Comparator.comparing(Expression::size))
                .map(sum -> terms(sum).stream()
                        .flatMap(term ->
                                expanded(product.times(Product.of(sum, ONE), -1).times(term, 1))))
                .orElse(Stream.of(product));
    }

    /** The terms with the positive ones first. */
    private static Expression sumOf(List<Product> terms) {
        return terms.stream()
                .sorted(Comparator.comparing(term -> term.coefficient < 0))
                .map(Product::expression)
                .reduce(ZERO, (sum, term) -> term.kind() == Kind.NEGATE ? sum.minus(term.negate()) : sum.plus(term));
    }
}
