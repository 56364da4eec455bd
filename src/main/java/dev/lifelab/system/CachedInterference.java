package dev.lifelab.system;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.numeric.Fast;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A system's chances for a search, which asks for hundreds of distributions that are nearly alike. The adaptive integral of
 * {@link Interference} shows where to put Gauss nodes, and they then stay at the same stresses, which needs no quantile
 * and makes the result smooth. They are laid again when the integrand has moved away. For one thread.
 */
final class CachedInterference {
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(12);

    private final int s;
    private final int k;
    /** 0 for success or 1 for failure: the rarer is integrated, so that it keeps its digits. */
    private int rarer;

    private double chanceAsLaid;
    private List<Node> nodes = List.of();

    /** A stress, its logarithm, the logarithm of its weight in an integral over stresses, and its term as laid. */
    private record Node(double stress, double log, double logWeight, double term) {}

    CachedInterference(int s, int k) {
        this.s = s;
        this.k = k;
    }

    /** The chances of success and of failure, to about seven digits. */
    double[] chances(List<Lifetime> strengths, Lifetime stress) {
        List<ToDoubleFunction<Node>> hazards =
                strengths.stream().map(CachedInterference::cumulativeHazard).toList();
        ToDoubleFunction<Node> logDensity = logDensity(stress);
        double[] holds = new double[hazards.size()];
        double[] breaks = new double[holds.length];
        double chance = 0;
        double drift = 0;
        for (Node node : nodes) {
            for (int i = 0; i < holds.length; i++) {
                Interference.split(hazards.get(i).applyAsDouble(node), i, holds, breaks);
            }
            double term = Fast.exp(node.logWeight + logDensity.applyAsDouble(node))
                    * Interference.givenStress(s, k, holds, breaks)[rarer];
            chance += term;
            drift += Math.abs(term - node.term);
        }
        if (!(drift < 0.5 * chanceAsLaid)) {
            chance = lay(strengths, stress);
        }
        return rarer == 0 ? new double[] {chance, 1 - chance} : new double[] {1 - chance, chance};
    }

    /** A Weibull's needs no logarithm at the node, which makes it several times as quick. */
    private static ToDoubleFunction<Node> cumulativeHazard(Lifetime distribution) {
        if (!(distribution instanceof Weibull)) {
            return node -> -Interference.logReliability(distribution, node.stress);
        }
        double shape = Quantity.SHAPE.of(distribution);
        double logScale = Math.log(Quantity.SCALE.of(distribution));
        return node -> Fast.exp(shape * (node.log - logScale));
    }

    private static ToDoubleFunction<Node> logDensity(Lifetime distribution) {
        if (!(distribution instanceof Weibull)) {
            return node -> distribution.logDensity(node.stress);
        }
        double shape = Quantity.SHAPE.of(distribution);
        double logShape = Math.log(shape);
        double logScale = Math.log(Quantity.SCALE.of(distribution));
        return node -> logShape - node.log + shape * (node.log - logScale) - Fast.exp(shape * (node.log - logScale));
    }

    private double lay(List<Lifetime> strengths, Lifetime stress) {
        TreeSet<Double> ends = new TreeSet<>();
        double[] chances = Interference.chances(s, k, strengths, stress, 1e-6, panel -> {
            ends.add(panel[0]);
            ends.add(panel[panel.length - 1]);
        });
        rarer = chances[0] < chances[1] ? 0 : 1;
        nodes = new ArrayList<>();
        chanceAsLaid = 0;
        for (double to : ends.tailSet(ends.first(), false)) {
            double half = (to - ends.lower(to)) / 2;
            for (int j = 0; j < GAUSS.getNumberOfPoints(); j++) {
                double v = to - half * (1 + GAUSS.getPoint(j));
                double y = stress.timeAtCumulativeHazard(Math.exp(v));
                double logMass = Math.log(half * GAUSS.getWeight(j)) + v - Math.exp(v);
                double term = Math.exp(logMass) * Interference.givenStress(s, k, strengths, y)[rarer];
                // An upper tail can grow a great deal while the bulk hardly drifts, so none of it is dropped.
                if (term > 1e-14 * chances[rarer] || (v > 0 && stress.logDensity(y) > -1000)) {
                    nodes.add(new Node(y, Math.log(y), logMass - stress.logDensity(y), term));
                    chanceAsLaid += term;
                }
            }
        }
        return chanceAsLaid;
    }
}
