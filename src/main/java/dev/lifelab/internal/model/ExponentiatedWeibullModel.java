package dev.lifelab.internal.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.ExponentiatedWeibull;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.Parameterisation;
import dev.lifelab.internal.optim.ProfilePath;
import dev.lifelab.model.Likelihood;
import dev.lifelab.numeric.Special;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The exponentiated Weibull, in coordinates that mean much the same at any power: the log of the median, the log of the
 * quartiles' distance in ln t, and an angle whose sine spans ln(power) from −7 to 14, about 0.001 to a million.
 */
final class ExponentiatedWeibullModel extends BuiltInModel {
    private static final double MIDDLE = 3.5;
    private static final double HALF = 10.5;
    private static final double[][] LOG_POWERS = {{-0.75, -1.5, -2.5, -3.5, -5, -7}, {1, 2, 3.5, 5, 7.5, 10, 14}};

    ExponentiatedWeibullModel() {
        super(
                "exponentiated Weibull",
                Parameters.positive("power", "shape", "scale"),
                v -> ExponentiatedWeibull.of(v[0], v[1], v[2]));
    }

    @Override
    public Parameterisation space(LifeData data) {
        return new Parameterisation() {
            @Override
            public List<Lifetime> distributions(double[] x) {
                return List.of(distributionAt(x));
            }

            @Override
            public List<double[]> starts() {
                return alongPower(function(all -> Likelihood.of(all.get(0), data)), WeibullModel.guess(data));
            }

            @Override
            public Optional<String> edge(double[] x) {
                double sine = Math.sin(x[2]);
                return Math.abs(sine) < 1 - 1e-5 ? Optional.empty() : Optional.of(sine < 0 ? "power → 0" : "power → ∞");
            }
        };
    }

    private static Lifetime distributionAt(double[] x) {
        double power = Math.exp(MIDDLE + HALF * Math.sin(x[2]));
        double shape = (logQuantile(0.75, power) - logQuantile(0.25, power)) / Math.exp(x[1]);
        return ExponentiatedWeibull.of(power, shape, Math.exp(x[0] - logQuantile(0.5, power) / shape));
    }

    /** The profile in the power is long and flat, and often has a lesser maximum. The starts are its highest point and its ends. */
    private static List<double[]> alongPower(ToDoubleFunction<double[]> logLikelihood, double[] weibull) {
        // At a power of 1 the distribution is the Weibull, whose quartiles are e^0.45/shape apart in ln t.
        double[] origin = {weibull[0] + Math.log(Math.log(2)) * Math.exp(weibull[1]), weibull[1] + 0.45, angle(0)};
        ProfilePath.Point atOne = new ProfilePath.Point(origin, logLikelihood.applyAsDouble(origin));
        List<ProfilePath.Point> all = new ArrayList<>(List.of(atOne));
        List<ProfilePath.Point> starts = new ArrayList<>();
        for (double[] logPowers : LOG_POWERS) {
            double[] direction = {0, 0, Math.signum(logPowers[0])};
            ProfilePath path =
                    new ProfilePath(logLikelihood, atOne, 2, direction, ExponentiatedWeibullModel::widenAndMaximise);
            Arrays.stream(logPowers).forEach(logPower -> all.add(path.at(Math.abs(angle(logPower) - origin[2]))));
            starts.add(all.get(all.size() - 1));
        }
        starts.add(0, Collections.max(all, Comparator.comparingDouble(ProfilePath.Point::value)));
        return starts.stream().distinct().map(ProfilePath.Point::x).toList();
    }

    /** A small power ends the distribution abruptly, perhaps before the longest time, so it is widened while that gains. */
    private static ProfilePath.Point widenAndMaximise(ToDoubleFunction<double[]> f, double[] start) {
        double[] x = start.clone();
        while (x[1] < 7 && !(f.applyAsDouble(new double[] {x[0], x[1] + 0.2}) < f.applyAsDouble(x))) {
            x[1] += 0.2;
        }
        return ProfilePath.byNewton(f, x);
    }

    private static double angle(double logPower) {
        return Math.asin((logPower - MIDDLE) / HALF);
    }

    /** ln of the p-quantile at shape and scale 1, which for a small power is past the range of a double. */
    private static double logQuantile(double p, double power) {
        double logBaseline = Math.log(p) / power;
        return logBaseline < -40 ? logBaseline : Math.log(-Special.log1mExp(-logBaseline));
    }
}
