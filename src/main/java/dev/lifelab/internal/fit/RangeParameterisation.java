package dev.lifelab.internal.fit;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.model.Model;
import dev.lifelab.model.Parameter;
import dev.lifelab.numeric.Range;
import java.util.List;
import java.util.Optional;

/**
 * The coordinates of a model that offers none: each parameter's place in its range. A threshold is the first failure
 * times e<sup>−x²</sup>, which folds back there, so that a maximum at the first failure is an ordinary peak at x = 0.
 */
public final class RangeParameterisation implements Parameterisation {
    final Model.Trials trials;
    final Range[] ranges;
    /** The threshold's index, or −1. */
    final int threshold;

    private final LifeData data;

    public RangeParameterisation(Model model, LifeData data) {
        this.data = data;
        trials = model.trials(data);
        List<Parameter> parameters = model.parameters();
        ranges = new Range[parameters.size()];
        int found = -1;
        for (int i = 0; i < ranges.length; i++) {
            ranges[i] = parameters.get(i).rangeFor(data);
            found = parameters.get(i).isThreshold() ? i : found;
        }
        threshold = found;
    }

    @Override
    public Lifetime distribution(double[] x) {
        return trials.distribution(values(x));
    }

    Lifetime unguarded(double[] x) {
        return trials.unguarded(values(x));
    }

    private double[] values(double[] x) {
        double[] values = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            values[i] = value(i, x[i]);
            if (i != threshold && !ranges[i].contains(values[i])) {
                throw new IllegalArgumentException("a parameter has rounded to the end of its range");
            }
        }
        return values;
    }

    @Override
    public List<double[]> starts() {
        return InitialValues.of(this, data);
    }

    @Override
    public Optional<double[]> quickStart() {
        return ranges.length > 2 || threshold >= 0 ? Optional.empty() : InitialValues.quick(this, data);
    }

    double value(int parameter, double x) {
        return parameter == threshold ? ranges[parameter].upper() * Math.exp(-x * x) : ranges[parameter].value(x);
    }

    /** The coordinate of a threshold that lies this far before the first failure. */
    double atGap(double gap) {
        return Math.sqrt(-Math.log1p(-gap / ranges[threshold].upper()));
    }
}
