package dev.lifelab.internal.formula;

import static dev.lifelab.internal.formula.Expression.ONE;
import static dev.lifelab.internal.formula.Expression.ZERO;

/** Symbolic differentiation by the time. A condition is differentiated branch by branch, so a corner is exact. */
final class Derivative {
    private Derivative() {}

    static Expression of(Expression e) {
        if (!e.dependsOnTime()) {
            return ZERO;
        }
        if (e.kind() == Expression.Kind.TIME) {
            return ONE;
        }
        Expression x = e.argument(0);
        Expression y = e.argument(e.arguments().size() - 1);
        return switch (e.kind()) {
            case ADD -> of(x).plus(of(y));
            case SUBTRACT -> of(x).minus(of(y));
            case NEGATE -> of(x).negate();
            case MULTIPLY -> of(x).times(y).plus(x.times(of(y)));
            case DIVIDE ->
                y.dependsOnTime()
                        ? of(x).times(y).minus(x.times(of(y))).over(y.power(Expression.number(2)))
                        : of(x).over(y);
            case POWER ->
                y.times(x.power(y.minus(ONE)))
                        .times(of(x))
                        .plus(Expression.call("ln", x).times(e).times(of(y)));
            case IF -> e.withBranches(of(e.argument(2)), of(y));
            case CALL -> ofCall(e);
            default -> of(x);
        };
    }

    private static Expression ofCall(Expression e) {
        MathFunction function = MathFunction.named(e.name());
        return function.derivative().isEmpty()
                ? of(function.definitionAt(e.arguments()))
                : function.derivativeAt(e.arguments())
                        .times(of(e.argument(function.arguments().indexOf("x"))));
    }
}
