package dev.lifelab.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.FormulaDistribution;
import dev.lifelab.distribution.FormulaDistribution.Formula;
import dev.lifelab.distribution.FormulaDistribution.Source;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.formula.Display;
import dev.lifelab.internal.formula.ParsedFormula;
import dev.lifelab.internal.model.FormulaTrials;
import dev.lifelab.internal.model.Parameters;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A model typed as a paper prints it: as text by {@link Model#parse}, or as lambdas after {@link Model#named}. A lambda
 * takes the time and then the parameters. Every call gives a new model, and they may come in any order.
 */
public final class Formulas implements Model {
    private final Source source;
    private final List<Parameter> parameters;
    private final Range support;
    private final int threshold;
    private final Set<String> closed;
    private final List<double[]> starts;

    /** A formula with one parameter. */
    @FunctionalInterface
    public interface One {
        /** The value at {@code t}. */
        double at(double t, double a);
    }

    /** A formula with two parameters. */
    @FunctionalInterface
    public interface Two {
        /** The value at {@code t}. */
        double at(double t, double a, double b);
    }

    /** A formula with three parameters. */
    @FunctionalInterface
    public interface Three {
        /** The value at {@code t}. */
        double at(double t, double a, double b, double c);
    }

    /** A formula with four parameters. */
    @FunctionalInterface
    public interface Four {
        /** The value at {@code t}. */
        double at(double t, double a, double b, double c, double d);
    }

    private Formulas(
            Source source, List<Parameter> parameters, Range support, Set<String> closed, List<double[]> starts) {
        this.source = source;
        this.parameters = parameters;
        this.support = support;
        this.closed = closed;
        this.starts = starts;
        threshold = parameters.stream().map(Parameter::isThreshold).toList().indexOf(true);
    }

    static Formulas of(String name, String... parameters) {
        checkNames(name, parameters, 4);
        Source source = new Source(name, List.of(parameters), null, false, null, null, null, false);
        return new Formulas(source, Parameters.positive(parameters), Range.POSITIVE, Set.of(), List.of());
    }

    static Formulas parse(String name, String formula, String... parameters) {
        checkNames(name, parameters, 8);
        ParsedFormula text = ParsedFormula.of(Check.text("the formula", formula), List.of(parameters));
        Formula curve = (t, p) -> text.curve(p).at(t);
        Formula density =
                text.hasPrintedDensity() ? (t, p) -> text.printedDensity(p).at(t) : null;
        Source source = new Source(name, List.of(parameters), curve, text.isReliability(), density, null, text, false);
        return new Formulas(source, Parameters.positive(parameters), Range.POSITIVE, Set.of(), List.of());
    }

    private static void checkNames(String name, String[] parameters, int most) {
        Check.text("the model's name", name);
        Set<String> seen = new TreeSet<>();
        for (String parameter : parameters) {
            if (!seen.add(Check.text("a parameter's name", parameter))) {
                throw new IllegalArgumentException("the parameter \"" + parameter + "\" is named twice");
            }
        }
        if (seen.isEmpty() || seen.size() > most) {
            throw Check.refusal(
                    "the number of parameters", seen.size(), "from 1 to 4 for a lambda, and up to 8 for Model.parse");
        }
    }

    /** Gives the CDF F(t), for one parameter. */
    public Formulas cdf(One f) {
        return withCurve(adapted(f), false);
    }

    /** Gives the CDF F(t), for two parameters. */
    public Formulas cdf(Two f) {
        return withCurve(adapted(f), false);
    }

    /** Gives the CDF F(t), for three parameters. */
    public Formulas cdf(Three f) {
        return withCurve(adapted(f), false);
    }

    /** Gives the CDF F(t), for four parameters. */
    public Formulas cdf(Four f) {
        return withCurve(adapted(f), false);
    }

    /** Gives the reliability function R(t), in place of a CDF, for one parameter. */
    public Formulas reliability(One f) {
        return withCurve(adapted(f), true);
    }

    /** Gives the reliability function R(t), in place of a CDF, for two parameters. */
    public Formulas reliability(Two f) {
        return withCurve(adapted(f), true);
    }

    /** Gives the reliability function R(t), in place of a CDF, for three parameters. */
    public Formulas reliability(Three f) {
        return withCurve(adapted(f), true);
    }

    /** Gives the reliability function R(t), in place of a CDF, for four parameters. */
    public Formulas reliability(Four f) {
        return withCurve(adapted(f), true);
    }

    /** Adds the density, which makes fits faster, for one parameter. */
    public Formulas density(One f) {
        return withDensity(adapted(f));
    }

    /** Adds the density, which makes fits faster, for two parameters. */
    public Formulas density(Two f) {
        return withDensity(adapted(f));
    }

    /** Adds the density, which makes fits faster, for three parameters. */
    public Formulas density(Three f) {
        return withDensity(adapted(f));
    }

    /** Adds the density, which makes fits faster, for four parameters. */
    public Formulas density(Four f) {
        return withDensity(adapted(f));
    }

    /** Adds the quantile function of a probability, which makes draws faster, for one parameter. */
    public Formulas quantile(One f) {
        return withQuantile(adapted(f));
    }

    /** Adds the quantile function of a probability, which makes draws faster, for two parameters. */
    public Formulas quantile(Two f) {
        return withQuantile(adapted(f));
    }

    /** Adds the quantile function of a probability, which makes draws faster, for three parameters. */
    public Formulas quantile(Three f) {
        return withQuantile(adapted(f));
    }

    /** Adds the quantile function of a probability, which makes draws faster, for four parameters. */
    public Formulas quantile(Four f) {
        return withQuantile(adapted(f));
    }

    /** Lets a parameter be any real number. */
    public Formulas real(String parameter) {
        return with(new Parameter(parameter, Range.REAL, false), false);
    }

    /** Keeps a parameter between two numbers, of which one may be infinite. */
    public Formulas between(String parameter, double lower, double upper) {
        return with(new Parameter(parameter, new Range(lower, upper), false), false);
    }

    /** As {@link #between}, but a finite end may be the parameter's value and its estimate. The formula must hold there. */
    public Formulas closedRange(String parameter, double lower, double upper) {
        return with(new Parameter(parameter, new Range(lower, upper), false), true);
    }

    /** Has every search start from these values, such as a paper's estimates, as well as from its own. */
    public Formulas startingAt(double... values) {
        Parameters.checkCount(this, values);
        List<double[]> more =
                Stream.concat(starts.stream(), Stream.of(values.clone())).toList();
        return new Formulas(source, parameters, support, closed, more);
    }

    /** Makes a parameter the time at which the distribution starts, so that it lies from 0 to the first failure. */
    public Formulas threshold(String parameter) {
        if (threshold >= 0 && threshold != Parameters.index(this, parameter)) {
            throw new IllegalArgumentException("the " + this + " already has a threshold, "
                    + parameterNames().get(threshold));
        }
        return with(new Parameter(parameter, Range.POSITIVE, true), false);
    }

    /** Confines the distribution to times between two numbers, such as 0 and 1. The formulas are never asked about others. */
    public Formulas support(double lower, double upper) {
        return new Formulas(
                source,
                parameters,
                new Range(Check.nonNegative("the lower end of the support", lower), upper),
                closed,
                starts);
    }

    /** Lets F stop short of 1, so that some units never fail. The mean and the upper quantiles are then infinite. */
    public Formulas defective() {
        return with(source.curve(), source.isReliability(), source.density(), source.quantile(), true);
    }

    /** Whether the formula was given as text. */
    public boolean isParsed() {
        return source.text() != null;
    }

    /** The formula as it was read, to compare with the paper's; nothing for a model from lambdas. */
    public Optional<Equations> formula() {
        return source.text() == null ? Optional.empty() : Optional.of(equations(Display::typed));
    }

    /** The formula, its density, reliability and hazard, and the log likelihood of a complete sample; for text only. */
    public Equations equations() {
        if (source.text() == null) {
            throw new IllegalArgumentException("the " + this + " is a lambda, which cannot be shown; use Model.parse");
        }
        return equations(Display::derived);
    }

    private Equations equations(Function<Display, List<String>> lines) {
        return new Equations(
                lines.apply(source.text().display(false)),
                lines.apply(source.text().display(true)));
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public Lifetime at(double... values) {
        checkCurve();
        return FormulaDistribution.of(source, values, supportAt(checked(values)));
    }

    @Override
    public boolean isClosed(String parameter) {
        return closed.contains(parameter);
    }

    @Override
    public List<double[]> startingValues() {
        // They are checked only now, since a range may be given after them.
        return starts.stream().map(values -> checked(values).clone()).toList();
    }

    private double[] checked(double[] values) {
        Parameters.checkCount(this, values);
        for (int i = 0; i < values.length; i++) {
            Parameters.check(this, i, values[i]);
        }
        return values;
    }

    @Override
    public Trials trials(LifeData data) {
        checkCurve();
        return FormulaTrials.of(source, support, this::supportAt, data);
    }

    @Override
    public String toString() {
        return source.name();
    }

    private Range supportAt(double[] values) {
        return threshold < 0 ? support : new Range(Math.max(support.lower(), values[threshold]), support.upper());
    }

    private Formulas with(Parameter parameter, boolean isClosed) {
        List<Parameter> changed = new ArrayList<>(parameters);
        changed.set(Parameters.index(this, parameter.name()), parameter);
        Set<String> names = new TreeSet<>(closed);
        names.remove(parameter.name());
        names.addAll(isClosed ? Set.of(parameter.name()) : Set.of());
        return new Formulas(source, List.copyOf(changed), support, names, starts);
    }

    private Formulas withCurve(Formula curve, boolean isReliability) {
        if (source.curve() != null) {
            throw new IllegalArgumentException("the " + this + " already has its CDF or reliability; give only one");
        }
        return with(curve, isReliability, source.density(), source.quantile(), source.isDefective());
    }

    private Formulas withDensity(Formula density) {
        return with(source.curve(), source.isReliability(), density, source.quantile(), source.isDefective());
    }

    private Formulas withQuantile(Formula quantile) {
        return with(source.curve(), source.isReliability(), source.density(), quantile, source.isDefective());
    }

    private Formulas with(
            Formula curve, boolean isReliability, Formula density, Formula quantile, boolean isDefective) {
        return new Formulas(
                new Source(
                        source.name(),
                        source.parameters(),
                        curve,
                        isReliability,
                        density,
                        quantile,
                        source.text(),
                        isDefective),
                parameters,
                support,
                closed,
                starts);
    }

    private Formula adapted(One f) {
        return adapted(1, f, (t, p) -> f.at(t, p[0]));
    }

    private Formula adapted(Two f) {
        return adapted(2, f, (t, p) -> f.at(t, p[0], p[1]));
    }

    private Formula adapted(Three f) {
        return adapted(3, f, (t, p) -> f.at(t, p[0], p[1], p[2]));
    }

    private Formula adapted(Four f) {
        return adapted(4, f, (t, p) -> f.at(t, p[0], p[1], p[2], p[3]));
    }

    /** Whatever the lambda throws becomes the exception that a search takes for a point where the model is undefined. */
    private Formula adapted(int count, Object lambda, Formula formula) {
        Objects.requireNonNull(lambda, "formula");
        if (source.text() != null) {
            throw new IllegalArgumentException("the " + this + " has its formula as text, and takes no lambda");
        }
        if (count != parameters.size()) {
            throw new IllegalArgumentException("a formula of the " + this + " must take the time and "
                    + parameterNames() + ", but this one takes the time and " + count
                    + (count == 1 ? " parameter" : " parameters"));
        }
        return (t, p) -> {
            try {
                return formula.at(t, p);
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException e) {
                throw new IllegalArgumentException("its formula threw " + e + " at " + Digits.brief(t), e);
            }
        };
    }

    private void checkCurve() {
        if (source.curve() == null) {
            throw new IllegalArgumentException(
                    "the " + this + " has no formula yet; give it one with cdf or reliability");
        }
    }
}
