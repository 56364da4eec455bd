package dev.lifelab.internal.fit;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The coordinates of several strata, or of a model that offers none: each parameter's place in its {@link Range}.
 *
 * <p>A threshold is the first failure times e<sup>−x²</sup>. That is even in x, so a maximum with the threshold at the first
 * failure is an ordinary one at x = 0.
 */
public final class RangeParameterisation implements Parameterisation {
    final JointModel model;
    final JointParameters parameters;
    /** The indices of the thresholds. */
    final int[] thresholds;

    private final int size;

    /** It refuses data that lie outside a model's support. */
    public RangeParameterisation(JointModel model) {
        this.model = model;
        parameters = new JointParameters(model);
        size = parameters.list().size();
        thresholds = IntStream.range(0, size).filter(this::isThreshold).toArray();
    }

    @Override
    public List<Lifetime> distributions(double[] x) {
        return parameters.distributions(values(x));
    }

    @Override
    public List<double[]> starts() {
        return model.strata().size() == 1 ? InitialValues.of(this) : SharedInitialValues.of(this);
    }

    @Override
    public Optional<double[]> quickStart() {
        // With more parameters, or a threshold, the likelihood often has several maxima.
        return size > 2 || thresholds.length > 0 || model.strata().size() > 1
                ? Optional.empty()
                : InitialValues.quick(this);
    }

    /** The point of some distributions of the model. */
    public double[] point(List<Lifetime> distributions) {
        double[] values = parameters.values(distributions);
        double[] x = new double[size];
        // A threshold of 0 has no finite coordinate; e⁻³⁰ of the first failure stands for it.
        Arrays.setAll(
                x,
                i -> isThreshold(i)
                        ? Math.sqrt(Math.max(0, Math.min(30, Math.log(firstFailure(i) / values[i]))))
                        : parameters.range(i).coordinate(values[i]));
        return x;
    }

    double[] values(double[] x) {
        double[] values = new double[size];
        for (int i = 0; i < size; i++) {
            values[i] = value(i, x[i]);
            if (!parameters.range(i).contains(values[i]) && !isThreshold(i)) {
                throw new IllegalArgumentException("a parameter has rounded to the end of its range");
            }
        }
        return values;
    }

    double value(int parameter, double x) {
        return isThreshold(parameter)
                ? firstFailure(parameter) * Math.exp(-x * x)
                : parameters.range(parameter).value(x);
    }

    /** The coordinate of a threshold that lies this far before the first failure. */
    double atGap(int threshold, double gap) {
        return Math.sqrt(-Math.log1p(-gap / firstFailure(threshold)));
    }

    double firstFailure(int threshold) {
        return parameters.range(threshold).upper();
    }

    boolean isThreshold(int parameter) {
        return parameters.list().get(parameter).isThreshold();
    }
}
