package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.internal.fit.MinimumDistance;
import dev.lifelab.internal.fit.MomentMatching;
import dev.lifelab.model.Model;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * The ways to fit any model. With the sample sorted, Fᵢ = F(tᵢ) and pᵢ = i/(n + 1). Only maximum likelihood takes
 * censored or truncated data; the others refuse them.
 */
public enum Method {
    /** Maximises the likelihood, under any design. */
    MAXIMUM_LIKELIHOOD("ML", "maximises the likelihood"),
    /** Maximises the product of the n + 1 gaps Fᵢ − Fᵢ₋₁; a gap between tied times is replaced by the density. */
    SPACINGS("MPS", "maximises Σ ln(Fᵢ − Fᵢ₋₁)"),
    /** Minimises Σ (Fᵢ − pᵢ)². */
    LEAST_SQUARES("LS", "minimises Σ (Fᵢ − pᵢ)²"),
    /** Least squares with weights 1/(i(n − i + 1)). */
    WEIGHTED_LEAST_SQUARES("WLS", "minimises Σ (Fᵢ − pᵢ)²/(i(n − i + 1))"),
    /** Minimises the Cramér–von Mises statistic. */
    CRAMER_VON_MISES("CvM", "minimises Σ (Fᵢ − (i − ½)/n)²"),
    /** Minimises the Anderson–Darling statistic. */
    ANDERSON_DARLING("AD", "maximises Σ (2i − 1)(ln Fᵢ + ln(1 − Fₙ₊₁₋ᵢ))"),
    /** Minimises the form of the Anderson–Darling statistic that weighs only the right tail. */
    RIGHT_TAIL_ANDERSON_DARLING("RTAD", "minimises −2 Σ Fᵢ − Σ (2i − 1) ln(1 − Fₙ₊₁₋ᵢ)/n"),
    /** Minimises Σ (tᵢ − Q(pᵢ))², for the quantile function Q. */
    PERCENTILES("percentiles", "minimises Σ (tᵢ − Q(pᵢ))²"),
    /** Matches as many raw moments as there are parameters, with divisor n. */
    MOMENTS("moments", "matches the first moments"),
    /** Matches as many unbiased sample L-moments as there are parameters. */
    L_MOMENTS("L-moments", "matches the first L-moments");

    private final String label;
    private final String formula;

    Method(String label, String formula) {
        this.label = label;
        this.formula = formula;
    }

    /** A distribution that a method other than maximum likelihood found. Its resamples are fitted once, if they are needed. */
    private static final class Fitted implements Estimator.Analysis {
        private final Function<LifeData, Lifetime> method;
        private final LifeData data;
        private final Lifetime distribution;
        private Refits refits;

        Fitted(Function<LifeData, Lifetime> method, LifeData data) {
            this.method = method;
            this.data = data;
            distribution = method.apply(data);
        }

        @Override
        public double estimate(Quantity quantity) {
            return quantity.of(distribution);
        }

        @Override
        public Optional<Lifetime> lawIfAny() {
            return Optional.of(distribution);
        }

        @Override
        public synchronized Interval interval(Quantity quantity, double level) {
            if (refits == null) {
                refits = Refits.of(distribution, data, 1000, 1, method);
            }
            return refits.percentiles(quantity).interval(level);
        }
    }

    /**
     * This method for a model, as an estimator for data and for studies. Maximum likelihood has the intervals of
     * {@link Fit}, and the others the percentile bootstrap.
     */
    public Estimator of(Model model) {
        return this == MAXIMUM_LIKELIHOOD
                ? Estimators.maximumLikelihood(model)
                : Estimator.ofAnalysis(
                                Objects.requireNonNull(model, "model") + " " + label,
                                x -> new Fitted(data -> fit(model, data), x.data()))
                        .withFormula(formula);
    }

    /**
     * An estimator by a method of your own: the distribution of the model that minimises a smooth distance from the data. The
     * search is surest if the distance is on the scale of a test statistic, and changes by about 1 over a standard error.
     */
    public static Estimator minimising(String name, Model model, ToDoubleBiFunction<Lifetime, LifeData> distance) {
        Objects.requireNonNull(distance, "distance");
        Function<LifeData, Lifetime> fit = data -> FitResult.of(
                        model, data, "fit by " + name, distribution -> -distance.applyAsDouble(distribution, data))
                .distribution();
        return Estimator.ofAnalysis(name, x -> new Fitted(fit, x.data()));
    }

    /**
     * The distribution that this method fits to the data.
     *
     * @throws NoEstimateException if there is none, with the cause
     */
    public Lifetime fit(Model model, LifeData data) {
        if (this == MAXIMUM_LIKELIHOOD) {
            return Fit.of(model, data).distribution();
        }
        if (!data.isComplete()) {
            throw new IllegalArgumentException(name() + " is defined only for a complete sample, but these data are "
                    + (data.hasIntervals()
                            ? "censored in intervals"
                            : data.failures() < data.size() ? "censored" : "truncated")
                    + "; MAXIMUM_LIKELIHOOD takes any design");
        }
        double[] times = data.values();
        Arrays.sort(times);
        try {
            return this == MOMENTS || this == L_MOMENTS
                    ? MomentMatching.fit(model, data, times, this == L_MOMENTS)
                    : FitResult.of(model, data, "fit by " + label, objective(times))
                            .distribution();
        } catch (ArithmeticException e) {
            throw new NoEstimateException("the " + model + " fit by " + label + " failed: " + e.getMessage());
        }
    }

    private ToDoubleFunction<Lifetime> objective(double[] times) {
        int n = times.length;
        return switch (this) {
            case SPACINGS -> distribution -> MinimumDistance.spacings(distribution, times);
            case LEAST_SQUARES -> MinimumDistance.squares(times, i -> i / (n + 1.0), i -> 6);
            case WEIGHTED_LEAST_SQUARES ->
                MinimumDistance.squares(times, i -> i / (n + 1.0), i -> (n + 1.0) / i * (n + 1.0) / (n - i + 1));
            case CRAMER_VON_MISES -> MinimumDistance.squares(times, i -> (i - 0.5) / n, i -> 6);
            case ANDERSON_DARLING -> distribution -> MinimumDistance.andersonDarling(distribution, times, true);
            case RIGHT_TAIL_ANDERSON_DARLING ->
                distribution -> MinimumDistance.andersonDarling(distribution, times, false);
            default -> MinimumDistance.percentiles(times);
        };
    }
}
