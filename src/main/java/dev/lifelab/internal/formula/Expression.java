package dev.lifelab.internal.formula;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A node of a formula's tree. The size and the depth count a definition as if it were written out. The arithmetic methods
 * drop factors of 1 and terms of 0, and {@link #of} does not.
 *
 * @param value a number's value, or a parameter's index
 */
record Expression(
        Kind kind, String name, double value, List<Expression> arguments, boolean dependsOnTime, int size, int depth) {
    static final Expression ZERO = number(0);
    static final Expression ONE = number(1);
    static final Expression PI = leaf(Kind.NUMBER, "pi", Math.PI);

    enum Kind {
        NUMBER,
        TIME,
        PARAMETER,
        /** A name for its one argument. */
        DEFINITION,
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        POWER,
        NEGATE,
        CALL,
        /** Named by its comparison of the first two arguments; it is the third if that holds, and else the fourth. */
        IF
    }

    static Expression leaf(Kind kind, String name, double value) {
        return new Expression(kind, name, value, List.of(), kind == Kind.TIME, 1, 1);
    }

    static Expression number(double value) {
        return value < 0 ? of(Kind.NEGATE, "", number(-value)) : leaf(Kind.NUMBER, "", Math.abs(value));
    }

    static Expression of(Kind kind, String name, Expression... arguments) {
        boolean dependsOnTime = false;
        long size = 1;
        int depth = 0;
        for (Expression argument : arguments) {
            dependsOnTime |= argument.dependsOnTime;
            size += argument.size;
            depth = Math.max(depth, argument.depth);
        }
        // The definitions of these, by which they are differentiated, repeat their arguments.
        int repeats = kind == Kind.CALL && List.of("abs", "min", "max").contains(name) ? 2 : 1;
        int capped = (int) Math.min(repeats * size, Integer.MAX_VALUE);
        return new Expression(kind, name, 0, List.of(arguments), dependsOnTime, capped, depth + 1);
    }

    static Expression call(String function, Expression... arguments) {
        return of(Kind.CALL, function, arguments);
    }

    Expression argument(int index) {
        return arguments.get(index);
    }

    /** The same operation on other arguments. */
    Expression with(List<Expression> others) {
        return others.isEmpty() ? this : of(kind, name, others.toArray(Expression[]::new));
    }

    /** The same condition with other branches. */
    Expression withBranches(Expression ifTrue, Expression ifFalse) {
        return ifTrue.equals(ifFalse) ? ifTrue : with(List.of(argument(0), argument(1), ifTrue, ifFalse));
    }

    /** This node and all below it, each before its arguments. */
    Stream<Expression> nodes() {
        return Stream.of(this).mapMulti(Expression::visit);
    }

    private void visit(Consumer<Expression> visitor) {
        visitor.accept(this);
        arguments.forEach(argument -> argument.visit(visitor));
    }

    /** The value of a number that is written in digits, with or without a minus sign; otherwise NaN. */
    double literal() {
        return kind == Kind.NEGATE
                ? -argument(0).literal()
                : kind == Kind.NUMBER && name.isEmpty() ? value : Double.NaN;
    }

    Expression plus(Expression y) {
        return equals(ZERO) ? y : y.equals(ZERO) ? this : of(Kind.ADD, "", this, y);
    }

    Expression minus(Expression y) {
        if (!Double.isNaN(literal() - y.literal())) {
            return number(literal() - y.literal());
        }
        return equals(ZERO) ? y.negate() : y.equals(ZERO) ? this : of(Kind.SUBTRACT, "", this, y);
    }

    Expression negate() {
        if (hasZeroBranch()) {
            return withBranches(argument(2).negate(), argument(3).negate());
        }
        return equals(ZERO) ? this : kind == Kind.NEGATE ? argument(0) : of(Kind.NEGATE, "", this);
    }

    Expression times(Expression y) {
        if (equals(ZERO) || y.equals(ZERO)) {
            return ZERO;
        }
        if (y.hasZeroBranch()) {
            return y.withBranches(times(y.argument(2)), times(y.argument(3)));
        }
        if (hasZeroBranch()) {
            return y.times(this);
        }
        return equals(ONE) ? y : y.equals(ONE) ? this : of(Kind.MULTIPLY, "", this, y);
    }

    Expression over(Expression y) {
        if (hasZeroBranch()) {
            return withBranches(argument(2).over(y), argument(3).over(y));
        }
        return equals(ZERO) || y.equals(ONE) ? this : of(Kind.DIVIDE, "", this, y);
    }

    Expression power(Expression y) {
        return y.equals(ZERO) ? ONE : y.equals(ONE) ? this : of(Kind.POWER, "", this, y);
    }

    /** Factors go inside such a condition, so that the derivative of max(0, t − c)^b is 0 before c, and not ∞·0. */
    private boolean hasZeroBranch() {
        return kind == Kind.IF && (argument(2).equals(ZERO) || argument(3).equals(ZERO));
    }
}
