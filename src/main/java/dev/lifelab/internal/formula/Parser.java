package dev.lifelab.internal.formula;

import dev.lifelab.internal.formula.Expression.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A recursive descent parser for this grammar. A definition is parsed where it is first used, so they may come in any order.
 *
 * <pre>
 * text      = statement { ";" statement }
 * statement = name [ "(" variable … ")" ] "=" sum
 * sum       = product { ("+" | "-") product }
 * product   = signed { ("*" | "/") signed | power }
 * signed    = ("+" | "-") signed | power
 * power     = atom [ "^" signed ]
 * atom      = number | name | function "(" sum { "," sum } ")" | "(" sum ")"
 *           | "if" "(" sum comparison sum "," sum "," sum ")"
 * </pre>
 */
final class Parser {
    /** The limits are some ten times those of a long published formula, and keep recursion within a thread's stack. */
    private static final int MAX_LENGTH = 4000;

    private static final int MAX_DEPTH = 120;
    private static final int MAX_SIZE = 5000;

    private static final Map<String, String> BRACKETS = Map.of("(", ")", "[", "]", "{", "}");
    private static final String DENSITY = "f(t)";

    private final Tokens tokens;
    /** The time, the parameters and the definitions parsed so far, by their spelled names. */
    private final Map<String, Expression> known = new HashMap<>();

    private final Map<String, Statement> statements = new LinkedHashMap<>();
    private final Set<String> begun = new HashSet<>();
    private String variable;
    private int nesting;

    /** The indices of a statement's first token and of its right side. */
    private record Statement(String name, int start, int body, boolean hasArgument) {}

    /** The first statement, as a definition of F, R, S or H; the time; and the printed density, or null. */
    record Result(Expression main, Expression time, Expression density) {}

    private Parser(String text) {
        tokens = new Tokens(text);
    }

    static Result parse(String text, List<String> parameters) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "the formula has " + text.length() + " characters, but may have at most " + MAX_LENGTH);
        }
        Parser parser = new Parser(text);
        for (int i = 0; i < parameters.size(); i++) {
            String name = parameters.get(i);
            if (!Tokens.isName(name) || isFunction(name)) {
                throw new IllegalArgumentException("a formula's parameter cannot be named \"" + name
                        + "\"; use a name such as a, beta, λ or k1 that is not a function's");
            }
            if (parser.known.put(Tokens.spelled(name), Expression.leaf(Kind.PARAMETER, name, i)) != null) {
                throw new IllegalArgumentException("the parameter \"" + name + "\" is named twice");
            }
        }
        return parser.text(parameters);
    }

    /** A formula of the library's own, with expressions in place of its names. */
    static Expression substitute(String text, List<String> names, List<Expression> values) {
        Parser parser = new Parser(text);
        for (int i = 0; i < names.size(); i++) {
            parser.known.put(names.get(i), values.get(i));
        }
        return parser.sum();
    }

    private Result text(List<String> parameters) {
        if (!Set.of("F", "R", "S", "H").contains(tokens.peek(0))
                || !tokens.peek(1).equals("(")
                || !Tokens.isName(tokens.peek(2))) {
            throw tokens.mistake("it must begin with F(t) =, R(t) =, S(t) = or H(t) =");
        }
        variable = Tokens.spelled(tokens.peek(2));
        Expression time = Expression.leaf(Kind.TIME, tokens.peek(2), 0);
        if (known.put(variable, time) != null) {
            throw tokens.mistake(2, "the variable " + time.name() + " is also listed as a parameter");
        }
        while (!tokens.peek(0).isEmpty()) {
            leftSide();
        }
        // A parameter may be named R, S or H, so the first statement is not looked up by its name.
        Expression main = definition(statements.keySet().iterator().next());
        if (!main.dependsOnTime()) {
            throw tokens.mistake(2, "the right side does not depend on " + time.name());
        }
        for (String name : parameters) {
            if (main.nodes()
                    .noneMatch(e -> e.kind() == Kind.PARAMETER && e.name().equals(name))) {
                throw new IllegalArgumentException("the formula does not use the parameter \"" + name + "\"");
            }
        }
        Expression density = statements.containsKey(DENSITY) ? definition(DENSITY) : null;
        statements.forEach((key, statement) -> {
            if (!begun.contains(key)) {
                throw tokens.mistake(statement.start, statement.name + " is defined but never used");
            }
        });
        return new Result(main, time, density);
    }

    /** Records a statement's left side, and passes over its right side. */
    private void leftSide() {
        int start = tokens.cursor;
        String name = tokens.next();
        if (!Tokens.isName(name) || isFunction(name)) {
            throw tokens.mistake(start, "a definition such as G = 1 - exp(-t) must follow a semicolon");
        }
        boolean hasArgument = tokens.skip("(");
        if (hasArgument) {
            if (!Tokens.spelled(tokens.peek(0)).equals(variable)) {
                throw tokens.mistake(
                        "the variable must be " + known.get(variable).name() + " throughout");
            }
            // Papers list the parameters here, as in F(x; a, b).
            while (Tokens.isName(tokens.next()) && Set.of(";", ",", "|").contains(tokens.peek(0))) {
                tokens.next();
            }
            expect(")", "to close the left side");
        }
        expect("=", "after the left side");
        String key = hasArgument && name.equals("f") ? DENSITY : Tokens.spelled(name);
        if (known.containsKey(key) && start == 0) {
            key += "(t)";
        }
        if (known.containsKey(key) || statements.containsKey(key)) {
            throw tokens.mistake(start, name + " is already " + (known.containsKey(key) ? "a name" : "defined"));
        }
        statements.put(key, new Statement(name, start, tokens.cursor, hasArgument));
        while (!tokens.peek(0).isEmpty() && !tokens.skip(";")) {
            tokens.next();
        }
    }

    private Expression definition(String key) {
        Statement statement = statements.get(key);
        int resume = tokens.cursor;
        if (!begun.add(key)) {
            throw tokens.mistake(resume - 1, statement.name + " is defined in terms of itself");
        }
        tokens.cursor = statement.body;
        Expression definition = node(Kind.DEFINITION, statement.name, sum());
        if (!tokens.peek(0).isEmpty() && !tokens.peek(0).equals(";")) {
            throw tokens.mistake(
                    BRACKETS.containsValue(tokens.peek(0))
                            ? tokens.quoted() + " closes no bracket"
                            : tokens.quoted() + " cannot stand here" + hint());
        }
        tokens.cursor = resume;
        known.put(key, definition);
        return definition;
    }

    private Expression sum() {
        Expression sum = product();
        while (tokens.peek(0).equals("+") || tokens.peek(0).equals("-")) {
            sum = node(tokens.next().equals("+") ? Kind.ADD : Kind.SUBTRACT, "", sum, product());
        }
        return sum;
    }

    private Expression product() {
        Expression product = signed();
        while (true) {
            if (tokens.skip("/")) {
                product = node(Kind.DIVIDE, "", product, signed());
            } else if (tokens.skip("*") || Tokens.isName(tokens.peek(0)) || BRACKETS.containsKey(tokens.peek(0))) {
                product = node(Kind.MULTIPLY, "", product, signed());
            } else {
                return product;
            }
        }
    }

    private Expression signed() {
        if (++nesting > MAX_DEPTH) {
            throw tokens.mistake("it is nested more than " + MAX_DEPTH + " deep");
        }
        Expression signed = tokens.skip("-") ? node(Kind.NEGATE, "", signed()) : tokens.skip("+") ? signed() : power();
        nesting--;
        return signed;
    }

    private Expression power() {
        if (tokens.peek(0).equals("e") && tokens.peek(1).equals("^") && !isDeclared("e")) {
            tokens.cursor += 2;
            return node(Kind.CALL, "exp", signed());
        }
        Expression base = atom();
        if (tokens.peek(0).equals("²") || tokens.peek(0).equals("³")) {
            return node(Kind.POWER, "", base, Expression.number(tokens.next().equals("²") ? 2 : 3));
        }
        return tokens.skip("^") ? node(Kind.POWER, "", base, signed()) : base;
    }

    private Expression atom() {
        String token = tokens.peek(0);
        if (Tokens.isNumber(token)) {
            if (Double.isInfinite(Double.parseDouble(token))) {
                throw tokens.mistake(token + " is too large for a double");
            }
            return Expression.number(Double.parseDouble(tokens.next()));
        }
        if (BRACKETS.containsKey(token)) {
            tokens.next();
            Expression inner = sum();
            expect(BRACKETS.get(token), "to close the \"" + token + "\"");
            return inner;
        }
        if (!Tokens.isName(token)) {
            throw tokens.mistake("a number, a name or a bracket is needed, but there is " + tokens.quoted() + hint());
        }
        return isFunction(token) ? call() : name();
    }

    private Expression name() {
        String name = tokens.next();
        String key = Tokens.spelled(name);
        if (!isDeclared(key)) {
            if (key.equals("pi") || key.equals("e")) {
                return key.equals("pi") ? Expression.PI : Expression.call("exp", Expression.ONE);
            }
            throw tokens.mistake(tokens.cursor - 1, "\"" + name + "\" is not known; " + advice(name));
        }
        Expression value = known.containsKey(key) ? known.get(key) : definition(key);
        if (statements.containsKey(key) && tokens.peek(0).equals("(")) {
            if (Tokens.spelled(tokens.peek(1)).equals(variable)
                    && tokens.peek(2).equals(")")) {
                tokens.cursor += value.dependsOnTime() || statements.get(key).hasArgument ? 3 : 0;
            } else if (statements.get(key).hasArgument) {
                throw tokens.mistake(name + " can be taken only at " + variable + "; write * for a product");
            }
        }
        return value;
    }

    private Expression call() {
        int start = tokens.cursor;
        String name = tokens.next();
        String close = BRACKETS.get(tokens.next());
        if (close == null) {
            throw tokens.mistake(start + 1, name + " needs its argument in brackets, as in " + name + "(t)");
        }
        if (name.equals("if")) {
            return condition(close);
        }
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(sum());
        } while (tokens.skip(","));
        expect(close, "to close the arguments of " + name);
        MathFunction function = MathFunction.named(name);
        if (arguments.size() != function.arguments().size()) {
            throw tokens.mistake(
                    start,
                    name + " is written " + function
                            + (function.name().equals("Gamma")
                                    ? "; the regularised incomplete one is Pgam(a, x)"
                                    : ""));
        }
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i).dependsOnTime() && !function.mayDependOnTime(i)) {
                throw tokens.mistake(
                        start, "in " + function + ", " + function.arguments().get(i) + " may not depend on the time");
            }
        }
        return node(Kind.CALL, function.name(), arguments.toArray(Expression[]::new));
    }

    private Expression condition(String close) {
        Expression left = sum();
        if (!Set.of("<", "<=", ">", ">=").contains(tokens.peek(0))) {
            throw tokens.mistake("a comparison is needed, as in if(t <= 1, x, y)");
        }
        String comparison = tokens.next();
        Expression right = sum();
        expect(",", "after the one comparison of if(a <= b, x, y)");
        Expression ifTrue = sum();
        expect(",", "between the two values of if(a <= b, x, y)");
        Expression ifFalse = sum();
        expect(close, "to close the arguments of if");
        return node(Kind.IF, comparison, left, right, ifTrue, ifFalse);
    }

    private Expression node(Kind kind, String name, Expression... arguments) {
        Expression node = Expression.of(kind, name, arguments);
        if (variable != null && (node.depth() > MAX_DEPTH || node.size() > MAX_SIZE)) {
            throw tokens.mistake("with its definitions written out, it has more than " + MAX_SIZE
                    + " parts or is nested more than " + MAX_DEPTH + " deep");
        }
        return node;
    }

    private void expect(String token, String purpose) {
        if (!tokens.skip(token)) {
            throw tokens.mistake(
                    "\"" + token + "\" is needed " + purpose + ", but there is " + tokens.quoted() + hint());
        }
    }

    /** The likely cause of an unexpected token. */
    private String hint() {
        return switch (Tokens.isNumber(tokens.peek(0)) ? "0" : tokens.peek(0)) {
            case "0" -> "; write * or ^ before a number";
            case "\\" -> "; the formula is plain text, not LaTeX";
            case "," ->
                "; decimals take a point, definitions follow a semicolon, and ranges are set by between and support";
            case "=" -> "; definitions are separated by semicolons";
            case "|" -> "; write abs(x) for |x|";
            default -> "";
        };
    }

    /** The likely cause of an unknown name. */
    private String advice(String name) {
        Set<String> names = new TreeSet<>(known.keySet());
        names.addAll(statements.keySet());
        names.removeIf(key -> !Tokens.isName(key));
        Set<String> all = new TreeSet<>(names);
        all.addAll(MathFunction.ALL.keySet());
        // products[i] spells the first i characters as a product of known names.
        String[] products = new String[name.length() + 1];
        products[0] = "";
        for (int i = 0; i < name.length(); i++) {
            for (String factor : all) {
                if (products[i] != null && name.startsWith(factor, i)) {
                    products[i + factor.length()] = products[i] + " " + factor;
                }
            }
        }
        if (products[name.length()] != null) {
            return "write \"" + products[name.length()].trim() + "\" for a product";
        }
        return all.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .map(other -> "did you mean " + other + "?")
                .orElse(
                        tokens.peek(0).equals("(") && name.length() > 1
                                ? "the functions are if, " + String.join(", ", MathFunction.ALL.keySet())
                                : "list it as a parameter, or define it after a semicolon. The names are " + names);
    }

    private boolean isDeclared(String key) {
        return known.containsKey(key) || statements.containsKey(key);
    }

    private static boolean isFunction(String name) {
        return name.equals("if") || MathFunction.named(name) != null;
    }
}
