package dev.lifelab.internal.formula;

import dev.lifelab.internal.formula.Expression.Kind;
import dev.lifelab.numeric.Digits;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes an expression as text that {@link Parser} reads back, or as LaTeX that needs no package. */
record Printer(boolean isLatex, String time) {
    /** How tightly an expression holds together. One that holds less than its place needs gets brackets. */
    private static final int SUM = 0;

    private static final int PRODUCT = 1;
    private static final int POWER = 2;
    private static final int ATOM = 3;

    private static final String CAPITALS = "ΓΔΘΛΞΠΣΦΨΩ";
    private static final List<String> CAPITAL_NAMES =
            List.of("Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega");
    private static final Pattern SUBSCRIPTED = Pattern.compile("(\\p{L}+)_?(.*)");

    String of(Expression e) {
        return switch (e.kind()) {
            case NUMBER -> e.name().isEmpty() ? number(e.value()) : name(e.name());
            case TIME -> time;
            case PARAMETER -> name(e.name());
            case DEFINITION -> name(e.name()) + (e.dependsOnTime() ? "(" + time + ")" : "");
            case ADD -> of(e.argument(0)) + " + " + operand(e.argument(1), PRODUCT);
            case SUBTRACT -> of(e.argument(0)) + " - " + operand(e.argument(1), PRODUCT);
            case NEGATE -> "-" + operand(e.argument(0), PRODUCT);
            case MULTIPLY -> product(e.argument(0), e.argument(1));
            case DIVIDE ->
                isLatex
                        ? "\\frac{" + of(e.argument(0)) + "}{" + of(e.argument(1)) + "}"
                        : first(e.argument(0)) + "/" + operand(e.argument(1), POWER);
            case POWER ->
                operand(e.argument(0), ATOM) + "^"
                        + (isLatex ? "{" + of(e.argument(1)) + "}" : operand(e.argument(1), ATOM));
            case CALL -> call(e);
            case IF -> condition(e);
        };
    }

    /** The expression in brackets, if it is a sum. */
    String factor(Expression e) {
        return operand(e, PRODUCT);
    }

    /** A name, with its Greek letter and its subscript in LaTeX. */
    String name(String name) {
        Matcher parts = SUBSCRIPTED.matcher(Tokens.spelled(name));
        if (!isLatex || !parts.matches()) {
            return name;
        }
        String stem = parts.group(1);
        if (stem.length() == 1 && CAPITALS.contains(stem)) {
            stem = CAPITAL_NAMES.get(CAPITALS.indexOf(stem));
        }
        if (stem.length() > 1) {
            stem = Tokens.GREEK.contains(stem) || CAPITAL_NAMES.contains(stem) ? "\\" + stem : "\\mathrm{" + stem + "}";
        }
        return parts.group(2).isEmpty() ? stem : stem + "_{" + parts.group(2).replace("_", ",") + "}";
    }

    private String number(double value) {
        String[] parts = Digits.exact(value).split("e", 2);
        return isLatex && parts.length == 2
                ? bracketed(parts[0] + " \\times 10^{" + parts[1] + "}")
                : String.join("e", parts);
    }

    private String product(Expression x, Expression y) {
        String left = !isLatex && x.kind() == Kind.DIVIDE ? bracketed(of(x)) : first(x);
        String right = operand(y, PRODUCT);
        if (Character.isDigit(right.charAt(0)) || (right.startsWith("\\frac") && !Double.isNaN(x.literal()))) {
            return left + (isLatex ? " \\cdot " : " * ") + right;
        }
        return left + (isLatex ? "\\," : " ") + right;
    }

    /** The first operand of a product or a quotient, which may begin with a minus sign. */
    private String first(Expression e) {
        return e.kind() == Kind.NEGATE ? of(e) : operand(e, PRODUCT);
    }

    private String call(Expression e) {
        List<String> arguments = e.arguments().stream().map(this::of).toList();
        if (!isLatex) {
            return e.name() + bracketed(String.join(", ", arguments));
        }
        String first = arguments.get(0);
        return switch (e.name()) {
            case "sqrt" -> "\\sqrt{" + first + "}";
            case "abs" -> "\\left|" + first + "\\right|";
            default ->
                isShortExponential(e)
                        ? "e^{" + first + "}"
                        : MathFunction.named(e.name()).latex() + bracketed(String.join(", ", arguments));
        };
    }

    /** An exponent with a fraction or another exponential in it would be too small to read. */
    private static boolean isShortExponential(Expression e) {
        return e.name().equals("exp")
                && e.argument(0)
                        .nodes()
                        .noneMatch(x -> x.kind() == Kind.DIVIDE || x.kind() == Kind.CALL || x.kind() == Kind.IF);
    }

    private String condition(Expression e) {
        String comparison = isLatex ? e.name().replace("<=", "\\le").replace(">=", "\\ge") : e.name();
        String test = of(e.argument(0)) + " " + comparison + " " + of(e.argument(1));
        if (!isLatex) {
            return "if(" + test + ", " + of(e.argument(2)) + ", " + of(e.argument(3)) + ")";
        }
        return "\\left\\{\\begin{array}{ll}" + of(e.argument(2)) + " & \\mathrm{if}\\ " + test + " \\\\ "
                + of(e.argument(3)) + " & \\mathrm{otherwise}\\end{array}\\right\\}";
    }

    private String operand(Expression e, int needed) {
        String text = of(e);
        int holds = switch (e.kind()) {
            case ADD, SUBTRACT, NEGATE -> SUM;
            case MULTIPLY, DIVIDE -> text.startsWith("-") ? SUM : PRODUCT;
            case POWER -> POWER;
            case CALL -> isLatex ? POWER : ATOM;
            default -> ATOM;
        };
        return holds < needed ? bracketed(text) : text;
    }

    private String bracketed(String text) {
        return isLatex ? "\\left(" + text + "\\right)" : "(" + text + ")";
    }
}
