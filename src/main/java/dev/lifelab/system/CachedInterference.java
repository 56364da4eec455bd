package dev.lifelab.system;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.Fast;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A system's chances for a search, which asks for hundreds of distributions that are nearly alike. The adaptive integral of
 * {@link Interference} shows where to put Gauss nodes, and they then stay at the same stresses, which needs no quantile
 * and makes the result smooth. They are placed anew when the terms have changed by half of their sum. For one thread.
 */
final class CachedInterference {
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(12);

    private final int s;
    private final int k;
    /** 0 for success or 1 for failure: the rarer is integrated, so that it keeps its digits. */
    private int rarer;

    private double chanceWhenPlaced;
    private List<Node> nodes = List.of();

    /** A stress, the logarithm of its weight in an integral over stresses, and its term when it was placed. */
    private record Node(double stress, double logWeight, double term) {}

    CachedInterference(int s, int k) {
        this.s = s;
        this.k = k;
    }

    /** The chances of success and of failure, to about seven digits. */
    double[] chances(List<Lifetime> strengths, Lifetime stress) {
        double[] holds = new double[strengths.size()];
        double[] breaks = new double[holds.length];
        double chance = 0;
        double change = 0;
        for (Node node : nodes) {
            for (int i = 0; i < holds.length; i++) {
                Interference.split(-Interference.logReliability(strengths.get(i), node.stress), i, holds, breaks);
            }
            double term = Fast.exp(node.logWeight + stress.logDensity(node.stress))
                    * Interference.givenStress(s, k, holds, breaks)[rarer];
            chance += term;
            change += Math.abs(term - node.term);
        }
        if (!(change < 0.5 * chanceWhenPlaced)) {
            chance = placeNodes(strengths, stress);
        }
        return rarer == 0 ? new double[] {chance, 1 - chance} : new double[] {1 - chance, chance};
    }

    private double placeNodes(List<Lifetime> strengths, Lifetime stress) {
        TreeSet<Double> ends = new TreeSet<>();
        double[] chances = Interference.chances(s, k, strengths, stress, 1e-6, panel -> {
            ends.add(panel[0]);
            ends.add(panel[panel.length - 1]);
        });
        rarer = chances[0] < chances[1] ? 0 : 1;
        nodes = new ArrayList<>();
        chanceWhenPlaced = 0;
        for (double to : ends.tailSet(ends.first(), false)) {
            double half = (to - ends.lower(to)) / 2;
            for (int j = 0; j < GAUSS.getNumberOfPoints(); j++) {
                double v = to - half * (1 + GAUSS.getPoint(j));
                double y = stress.timeAtCumulativeHazard(Math.exp(v));
                double logMass = Math.log(half * GAUSS.getWeight(j)) + v - Math.exp(v);
                double term = Math.exp(logMass) * Interference.givenStress(s, k, strengths, y)[rarer];
                // An upper tail can grow a great deal while the bulk hardly drifts, so none of it is dropped.
                if (term > 1e-14 * chances[rarer] || (v > 0 && stress.logDensity(y) > -1000)) {
                    nodes.add(new Node(y, logMass - stress.logDensity(y), term));
                    chanceWhenPlaced += term;
                }
            }
        }
        return chanceWhenPlaced;
    }
}
