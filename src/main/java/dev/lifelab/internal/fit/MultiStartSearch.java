package dev.lifelab.internal.fit;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.internal.optim.IdentifiabilityCheck;
import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.internal.optim.Vectors;
import dev.lifelab.model.Model;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Finds the highest peak of an objective over a model's distributions, or says why there is none. */
record MultiStartSearch(Model model, Parameterisation space, String name, ToDoubleFunction<double[]> f) {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Climb(double[] start, OptimizationResult summit) {}

    static boolean hasThreshold(Parameterisation space) {
        return space instanceof RangeParameterisation ranged && ranged.threshold >= 0;
    }

    /** The summit's point, with a threshold that is all but at the first failure put exactly there. */
    static double[] snapped(Parameterisation space, OptimizationResult summit) {
        double[] x = summit.point();
        if (space instanceof RangeParameterisation ranged && ranged.threshold >= 0) {
            int t = ranged.threshold;
            x[t] = x[t] * x[t] < 1e-4 * summit.covariance(t, t) ? 0 : x[t];
        }
        return x;
    }

    /**
     * The usual case, in which one climb over unguarded distributions from a quick start ends at a peak that is too sharp to be part
     * of a ridge, and a guarded distribution agrees. The climb's last step is shorter than {@code distance} standard errors.
     */
    static Optional<OptimizationResult> plainPeak(
            Parameterisation space, ToDoubleFunction<Lifetime> objective, double distance) {
        if (!(space instanceof RangeParameterisation ranged)) {
            return Optional.empty();
        }
        ToDoubleFunction<double[]> f = FitResult.guarded(ranged::unguarded, objective);
        return space.quickStart()
                .map(start -> NewtonOptimizer.maximiseRoughly(f, start, distance))
                .filter(summit -> {
                    double height =
                            FitResult.guarded(space::distribution, objective).applyAsDouble(summit.point());
                    return IdentifiabilityCheck.isWellDetermined(summit)
                            && Math.abs(height - summit.value()) < 1e-7 + distance * distance * distance;
                });
    }

    OptimizationResult highest() {
        return hasThreshold(space) ? peak() : climbs().get(0).summit;
    }

    OptimizationResult peak() {
        List<Climb> climbs = climbs();
        if (hasThreshold(space)) {
            return peakWithThreshold(climbs, (RangeParameterisation) space);
        }
        Climb best = climbs.get(0);
        IdentifiabilityCheck.Verdict verdict = space.edge(best.summit.point()).isPresent()
                ? new IdentifiabilityCheck.Verdict(
                        IdentifiabilityCheck.Kind.RISING, best.summit, best.start, best.summit.point())
                : IdentifiabilityCheck.examine(f, best.start, best.summit);
        Optional<String> edge = space.edge(verdict.result().point());
        if (edge.isEmpty() && verdict.kind() == IdentifiabilityCheck.Kind.MAXIMUM) {
            return verdict.result();
        }
        throw refusal(best.start, edge.map(e -> "keeps rising as " + e).orElseGet(() -> describe(verdict)));
    }

    /** The climbs, highest first, until enough of them agree. With one or two parameters, one sharp peak is enough. */
    private List<Climb> climbs() {
        List<double[]> starts = space.starts();
        List<Climb> climbs = new ArrayList<>();
        for (double[] start : starts) {
            OptimizationResult summit = NewtonOptimizer.maximise(f, start);
            if (Double.isFinite(summit.value())) {
                climbs.add(new Climb(start, summit));
            }
            double top =
                    climbs.stream().mapToDouble(c -> c.summit.value()).max().orElse(0);
            long agreeing =
                    climbs.stream().filter(c -> c.summit.value() > top - 1e-3).count();
            boolean isSharp = summit.isMaximum()
                    && summit.covariance(0, 0) + summit.covariance(start.length - 1, start.length - 1) < 1e3;
            if (!hasThreshold(space) && agreeing >= (start.length > 2 ? start.length + 1 : isSharp ? 1 : 3)) {
                break;
            }
        }
        if (climbs.isEmpty()) {
            throw refusal(starts.get(0), "is zero or undefined at every value that was tried");
        }
        // A peak is preferred to a climb that stalled beside it.
        climbs.sort((a, b) -> Double.compare(rank(b.summit), rank(a.summit)));
        return climbs;
    }

    private static double rank(OptimizationResult summit) {
        return summit.value() + (summit.isMaximum() ? 1e-6 : 0);
    }

    /** The objective may be unbounded at the first failure, so the highest of the true peaks is taken, however low. */
    private OptimizationResult peakWithThreshold(List<Climb> climbs, RangeParameterisation ranged) {
        int t = ranged.threshold;
        double first = ranged.ranges[t].upper();
        Climb other = null;
        for (Climb climb : climbs) {
            double[] x = snapped(space, climb.summit);
            if (x[t] == 0 || ranged.value(t, x[t]) > first * (1 - 1e-10)) {
                x[t] = 0;
                double atEdge = f.applyAsDouble(x);
                x[t] = ranged.atGap(1e-11 * first);
                if (climb.summit.isMaximum()
                        && Math.abs(atEdge - f.applyAsDouble(x)) < 0.01
                        && isSharp(climb.summit, t)) {
                    return climb.summit;
                }
            } else if (climb.summit.isMaximum() && isSharp(climb.summit, -1)) {
                return climb.summit;
            } else if (other == null && !(f.applyAsDouble(nearer(x, t)) > climb.summit.value() + 0.01)) {
                other = climb;
            }
        }
        if (other == null) {
            throw refusal(
                    climbs.get(0).start,
                    "rises without limit as " + model.parameterNames().get(t) + " → the first failure, "
                            + Digits.brief(first) + ", and has no peak before it");
        }
        double[] end = other.summit.point();
        throw refusal(
                other.start,
                describe(new IdentifiabilityCheck.Verdict(
                        Math.abs(end[t]) > 2.5 || Vectors.distance(other.start, end) > 4
                                ? IdentifiabilityCheck.Kind.RISING
                                : IdentifiabilityCheck.Kind.NOT_CONVERGED,
                        other.summit,
                        other.start,
                        end)));
    }

    private static double[] nearer(double[] x, int threshold) {
        double[] nearer = x.clone();
        nearer[threshold] /= 10;
        return nearer;
    }

    /** Whether no coordinate, but for one, is so uncertain that the peak may be mere rounding error on a ridge. */
    private boolean isSharp(OptimizationResult summit, int except) {
        double[] x = summit.point();
        int t = ((RangeParameterisation) space).threshold;
        for (int i = 0; i < x.length; i++) {
            if (i != except && Math.sqrt(summit.covariance(i, i)) > 20 + Math.abs(x[i])) {
                return false;
            }
        }
        return Math.abs(x[t]) < 3;
    }

    private String describe(IdentifiabilityCheck.Verdict verdict) {
        if (verdict.kind() == IdentifiabilityCheck.Kind.NOT_CONVERGED) {
            return "has no smooth peak: the search did not converge near "
                    + space.distribution(verdict.result().point());
        }
        Map<String, Double> from = valuesAt(verdict.from(), verdict);
        Map<String, Double> to = valuesAt(verdict.to(), verdict);
        double[] moves = model.parameters().stream()
                .mapToDouble(
                        p -> p.range().coordinate(to.get(p.name())) - p.range().coordinate(from.get(p.name())))
                .toArray();
        double most = Vectors.distance(moves, new double[moves.length]);
        List<String> movers = new ArrayList<>();
        for (int i = 0; i < moves.length; i++) {
            Range range = model.parameters().get(i).range();
            if (Math.abs(moves[i]) >= Math.min(3, 0.4 * most)) {
                String end = Digits.brief(moves[i] > 0 ? range.upper() : range.lower())
                        .replace("Infinity", "∞");
                movers.add(model.parameterNames().get(i)
                        + (verdict.kind() == IdentifiabilityCheck.Kind.FLAT ? "" : " → " + end));
            }
        }
        return verdict.kind() == IdentifiabilityCheck.Kind.FLAT
                ? "is flat, so the data do not determine " + String.join(" and ", movers)
                : "keeps rising as " + String.join(" and ", movers);
    }

    /** The parameters at a point, or at the summit if the walk ended where they overflow. */
    private Map<String, Double> valuesAt(double[] x, IdentifiabilityCheck.Verdict verdict) {
        try {
            return space.distribution(x).parameters();
        } catch (IllegalArgumentException overflow) {
            return space.distribution(verdict.result().point()).parameters();
        }
    }

    private NoEstimateException refusal(double[] start, String cause) {
        // A misprint is the likelier cause, and the more useful one to hear of.
        FitResult.checked(model, space, start);
        return new NoEstimateException("the " + model + " has no estimate for these data: the " + name + " " + cause
                + (start.length > 1 ? "; a model with fewer parameters may have one" : ""));
    }
}
