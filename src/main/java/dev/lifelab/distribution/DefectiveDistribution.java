package dev.lifelab.distribution;

import dev.lifelab.numeric.Range;

/** A distribution from lambdas in which only a share p ever fails: F = p·G, for a proper distribution G. */
final class DefectiveDistribution extends FormulaDistribution {
    private final LambdaDistribution proper;

    DefectiveDistribution(Source source, double[] values, Range support, double[] span) {
        super(source, values, support);
        proper = new LambdaDistribution(conditional(), values, support, span, false);
    }

    @Override
    UserCdf.Middle middle() {
        return proper.middle();
    }

    @Override
    protected double logDensityAt(double t) {
        return Math.log(failingShare()) + proper.logDensityAt(t);
    }

    @Override
    protected double logReliabilityAt(double t) {
        return mixed(proper.logReliabilityAt(t));
    }

    @Override
    double logReliabilityAt(double v, double t) {
        return mixed(proper.logReliabilityAt(v, t));
    }

    @Override
    public boolean isDoubtfulAt(double t, boolean ofDensity) {
        return ofDensity && proper.isDoubtfulAt(t, true);
    }

    private double mixed(double logReliability) {
        return failingShare() == 1 ? logReliability : Math.log1p(failingShare() * Math.expm1(logReliability));
    }
}
