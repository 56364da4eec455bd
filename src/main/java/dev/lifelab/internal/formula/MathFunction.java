package dev.lifelab.internal.formula;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A function that a formula may call. Only its arguments x and y may depend on the time.
 *
 * @param derivative the derivative by x; empty if there is no x, or if that of the definition serves
 * @param definition the function in terms of others, in a form that keeps its digits; empty if it is a step of its own
 */
record MathFunction(String name, List<String> arguments, String latex, String derivative, String definition) {
    static final Map<String, MathFunction> ALL = new TreeMap<>(Stream.of(
                    of("exp", "x", "\\exp", "exp(x)", ""),
                    of("ln", "x", "\\ln", "1/x", ""),
                    of("sqrt", "x", "\\sqrt", "1/(2 sqrt(x))", "x^0.5"),
                    of("abs", "x", "\\mathrm{abs}", "", "if(x < 0, -x, x)"),
                    of("min", "x y", "\\min", "", "if(x <= y, x, y)"),
                    of("max", "x y", "\\max", "", "if(x <= y, y, x)"),
                    of("sin", "x", "\\sin", "cos(x)", ""),
                    of("cos", "x", "\\cos", "-sin(x)", ""),
                    of("tan", "x", "\\tan", "1/cos(x)^2", "sin(x)/cos(x)"),
                    of("arcsin", "x", "\\arcsin", "1/sqrt(1 - x^2)", "2 arctan(x/(1 + sqrt(1 - x^2)))"),
                    of("arccos", "x", "\\arccos", "-1/sqrt(1 - x^2)", "pi/2 - arcsin(x)"),
                    of("arctan", "x", "\\arctan", "1/(1 + x^2)", ""),
                    of("sinh", "x", "\\sinh", "cosh(x)", "(exp(x) - exp(-x))/2"),
                    of("cosh", "x", "\\cosh", "sinh(x)", "1 + 2 sinh(x/2)^2"),
                    of("tanh", "x", "\\tanh", "1/cosh(x)^2", "2/(1 + exp(-2 x)) - 1"),
                    of("erf", "x", "\\mathrm{erf}", "2 exp(-x^2)/sqrt(pi)", "2 Phi(sqrt(2) x) - 1"),
                    of("Phi", "x", "\\Phi", "exp(-x^2/2)/sqrt(2 pi)", ""),
                    of("Gamma", "a", "\\Gamma", "", ""),
                    of("Pgam", "a x", "P", "x^(a - 1) exp(-x)/Gamma(a)", ""),
                    of("Ibeta", "x a b", "I", "Gamma(a + b)/(Gamma(a) Gamma(b)) x^(a - 1) (1 - x)^(b - 1)", ""))
            .collect(Collectors.toMap(MathFunction::name, f -> f)));

    private static final Map<String, String> SYNONYMS =
            Map.of("log", "ln", "asin", "arcsin", "acos", "arccos", "atan", "arctan", "Γ", "Gamma", "Φ", "Phi");

    private static MathFunction of(String name, String arguments, String latex, String derivative, String definition) {
        return new MathFunction(name, List.of(arguments.split(" ")), latex, derivative, definition);
    }

    /** The function of this name, or null. */
    static MathFunction named(String name) {
        return ALL.get(SYNONYMS.getOrDefault(name, name));
    }

    boolean mayDependOnTime(int argument) {
        return "xy".contains(arguments.get(argument));
    }

    Expression derivativeAt(List<Expression> values) {
        return Parser.substitute(derivative, arguments, values);
    }

    Expression definitionAt(List<Expression> values) {
        return Parser.substitute(definition, arguments, values);
    }

    /** As "Pgam(a, x)". */
    @Override
    public String toString() {
        return name + "(" + String.join(", ", arguments) + ")";
    }
}
