package dev.lifelab.system;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Fit;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.internal.interval.CanonicalParameter;
import dev.lifelab.internal.interval.ConfidenceDistribution;
import dev.lifelab.internal.interval.SignedRootStatistic;
import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.model.Likelihood;
import dev.lifelab.model.Model;
import dev.lifelab.model.Parameter;
import dev.lifelab.numeric.Range;
import dev.lifelab.numeric.Special;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** The likelihood of the strength samples and then the stress sample, in which a shared parameter has one coordinate. */
final class JointLikelihood {
    final List<LifeData> samples;

    private final SystemModel model;
    private final List<Model.Trials> trials;
    private final List<Parameter> coordinates = new ArrayList<>();
    /** The coordinate of each parameter of each sample. */
    private final int[][] places;

    JointLikelihood(SystemModel model, List<LifeData> samples) {
        this.model = model;
        this.samples = samples;
        trials = each(i -> modelOf(i).trials(samples.get(i)));
        places = new int[samples.size()][];
        for (int i = 0; i < places.length; i++) {
            places[i] = new int[modelOf(i).parameterCount()];
            for (int j = 0; j < places[i].length; j++) {
                Parameter own = modelOf(i).parameters().get(j);
                boolean seen = i > 0 && model.shared.contains(own.name());
                places[i][j] =
                        seen ? places[0][model.strength.parameterNames().indexOf(own.name())] : coordinates.size();
                Range range = own.rangeFor(samples.get(i));
                if (seen) {
                    Range other = coordinates.remove(places[i][j]).range();
                    range = new Range(Math.max(range.lower(), other.lower()), Math.min(range.upper(), other.upper()));
                }
                coordinates.add(places[i][j], new Parameter(own.name(), range, own.isThreshold()));
            }
        }
    }

    /** Whether every sample has exact times and was watched from new, and the Weibulls share only their shape. */
    private boolean hasPivot() {
        return model.isCommonShapeWeibull() && samples.stream().noneMatch(x -> x.hasIntervals() || x.isTruncated());
    }

    boolean hasThreshold() {
        return coordinates.stream().anyMatch(Parameter::isThreshold);
    }

    /** The distributions of maximum likelihood. */
    List<Lifetime> best() {
        if (model.shared.isEmpty()) {
            return each(i -> fitted(i, modelOf(i)));
        }
        if (hasPivot() && samples.stream().allMatch(x -> x.failures() > 0)) {
            return Fit.commonShapeWeibulls(samples);
        }
        // Each sample in turn proposes the shared values, since the joint likelihood may have a peak near each.
        List<OptimizationResult> summits = new ArrayList<>();
        NoEstimateException cause = null;
        for (int i = 0; i < samples.size(); i++) {
            try {
                Lifetime own = FitResult.bestDistribution(modelOf(i), samples.get(i));
                summits.add(NewtonOptimizer.maximise(this::at, point(each(j -> fittedGiven(j, own)))));
            } catch (NoEstimateException e) {
                cause = cause == null || samples.get(i).failures() > 0 ? e : cause;
            }
        }
        if (summits.isEmpty()) {
            throw cause;
        }
        OptimizationResult highest = summits.stream()
                .max(Comparator.comparingDouble(s -> s.value() + (s.isMaximum() ? 1e-6 : 0)))
                .orElseThrow();
        if (!highest.isMaximum()) {
            throw new NoEstimateException("no maximum was found for " + model
                    + ": the likelihood is flat, or keeps rising toward the edge of a parameter's range");
        }
        double[] top = NewtonOptimizer.refine(this::at, highest).point();
        return each(i -> modelOf(i).at(values(i, top)));
    }

    /** The limits of R that hold in small samples, around the {@code best} distributions. */
    ConfidenceDistribution limits(StressStrength system, List<Lifetime> best) {
        return hasPivot() && samples.size() == 2
                ? new CommonShapePivot(samples.get(0), samples.get(1), Quantity.SHAPE.of(best.get(0))).limits(system)
                : byRoot(system, best, true);
    }

    /** The limits of R from the likelihood's root around the {@code best} distributions, or from r* if it is {@code corrected}. */
    ConfidenceDistribution byRoot(StressStrength system, List<Lifetime> best, boolean corrected) {
        OptimizationResult top = NewtonOptimizer.refine(this::at, NewtonOptimizer.maximise(this::at, point(best)));
        if (!top.isMaximum()) {
            throw new ArithmeticException("the curvature of the likelihood of " + model + " did not converge");
        }
        ToDoubleFunction<List<Lifetime>> logOdds = system.logOdds(samples.size() - 1);
        double estimate = logOdds.applyAsDouble(best);
        if (Double.isInfinite(estimate)) {
            throw new NoEstimateException(
                    "the samples are so far apart that the fitted R is within 1e-300 of 0 or 1, from where no bound can be traced");
        }
        // The inverse sinh keeps the quantity moderate, however near R is to 1.
        SignedRootStatistic plain = SignedRootStatistic.of(this::at, top, x -> FastMath.asinh(guarded(x, logOdds)));
        SignedRootStatistic root = corrected ? plain.corrected(canonical(top)) : plain;
        return new ConfidenceDistribution(corrected ? "modified likelihood ratio r*" : "likelihood ratio", p -> {
            double z = -Special.normalQuantile(p);
            double psi = (z * estimate >= 0 ? root.alsoFrom(widened(best)) : root).at(z);
            return 1 / (1 + Math.exp(-Math.sinh(psi)));
        });
    }

    /** R can be pulled toward ½ by widening any one distribution, and the profile may have a branch for each. */
    private List<double[]> widened(List<Lifetime> best) {
        List<double[]> starts = new ArrayList<>();
        for (int i = 0; i < best.size(); i++) {
            try {
                List<Lifetime> distributions = new ArrayList<>(best);
                double[] wide = DoubleStream.of(0.002, 0.5, 0.998)
                        .map(best.get(i)::quantile)
                        .toArray();
                distributions.set(i, FitResult.bestDistribution(modelOf(i), LifeData.of(wide)));
                starts.add(point(distributions));
            } catch (IllegalArgumentException | NoEstimateException | ArithmeticException noWiderLaw) {
                // The other starts remain.
            }
        }
        return starts;
    }

    private UnaryOperator<double[]> canonical(OptimizationResult top) {
        List<CanonicalParameter> tangents = each(i -> CanonicalParameter.of(distributionOf(i), top, samples.get(i)));
        return x -> {
            double[] phi = new double[x.length];
            for (CanonicalParameter tangent : tangents) {
                double[] part = tangent.apply(x);
                Arrays.setAll(phi, j -> phi[j] + part[j]);
            }
            return phi;
        };
    }

    double of(List<Lifetime> distributions) {
        double sum = 0;
        for (int i = 0; i < distributions.size(); i++) {
            sum += Likelihood.of(distributions.get(i), samples.get(i));
        }
        return sum;
    }

    private double at(double[] x) {
        return guarded(x, this::of);
    }

    private double guarded(double[] x, ToDoubleFunction<List<Lifetime>> f) {
        try {
            return f.applyAsDouble(each(i -> distributionOf(i).apply(x)));
        } catch (IllegalArgumentException | ArithmeticException overflow) {
            return Double.NaN;
        }
    }

    private Lifetime fitted(int i, Model family) {
        try {
            return FitResult.ofLikelihood(family, samples.get(i)).distribution();
        } catch (NoEstimateException e) {
            String cause = model.isNormal && samples.get(i).failures() > 0
                    ? "the values have no spread, so a normal distribution has no estimate"
                    : e.getMessage();
            throw new NoEstimateException("in " + SystemData.name(i, samples.size() - 1) + ", " + cause);
        }
    }

    /** Sample i's distribution when the shared parameters are those of {@code other}. */
    private Lifetime fittedGiven(int i, Lifetime other) {
        Model held = modelOf(i);
        if (held.parameterCount() == model.shared.size()) {
            return other;
        }
        for (String name : model.shared) {
            Parameter shared =
                    coordinates.get(places[i][modelOf(i).parameterNames().indexOf(name)]);
            held = held.holding(
                    name, Math.min(other.parameters().get(name), shared.range().upper()));
        }
        return fitted(i, held);
    }

    private Function<double[], Lifetime> distributionOf(int i) {
        return x -> trials.get(i).distribution(values(i, x));
    }

    /** A threshold folds back at the first failure, so that a maximum there is an ordinary peak. */
    private double[] values(int i, double[] x) {
        double[] values = new double[places[i].length];
        for (int j = 0; j < values.length; j++) {
            Parameter p = coordinates.get(places[i][j]);
            double u = x[places[i][j]];
            values[j] = p.isThreshold()
                    ? p.range().upper() * Math.exp(-u * u)
                    : p.range().value(u);
        }
        return values;
    }

    private double[] point(List<Lifetime> distributions) {
        double[] x = new double[coordinates.size()];
        for (int i = 0; i < places.length; i++) {
            for (int place : places[i]) {
                Parameter p = coordinates.get(place);
                double value = distributions.get(i).parameters().get(p.name());
                x[place] = p.isThreshold()
                        ? Math.sqrt(Math.max(0, Math.min(30, Math.log(p.range().upper() / value))))
                        : p.range().coordinate(value);
            }
        }
        return x;
    }

    private Model modelOf(int i) {
        return i < samples.size() - 1 ? model.strength : model.stress;
    }

    private <T> List<T> each(IntFunction<T> f) {
        return IntStream.range(0, samples.size()).mapToObj(f).toList();
    }
}
