package dev.lifelab.study;

/**
 * Moments of errors whose scores, (error − bias)², are known only when the run is over. The difference of two such scores
 * is the product of the errors' difference u and their sum v, each about its centre. So the sums of u<sup>p</sup>
 * v<sup>q</sup> up to squares give its mean and its spread about any centre, and no sample is needed twice.
 */
final class VarianceMoments extends RunningMoments {
    private final double[][] sums = new double[3][3];
    private double centreU;
    private double centreV;

    @Override
    void add(double[] errors, double[] minus, int n) {
        VarianceMoments part = new VarianceMoments();
        for (int i = 0; i < n; i++) {
            if (!Double.isNaN(errors[i] - minus[i])) {
                part.count++;
                part.centreU += errors[i] - minus[i];
                part.centreV += errors[i] + minus[i];
            }
        }
        part.centreU /= part.count;
        part.centreV /= part.count;
        for (int i = 0; i < n; i++) {
            double u = errors[i] - minus[i] - part.centreU;
            double v = errors[i] + minus[i] - part.centreV;
            if (!Double.isNaN(u)) {
                double power = 1;
                for (double[] row : part.sums) {
                    row[0] += power;
                    row[1] += power * v;
                    row[2] += power * v * v;
                    power *= u;
                }
            }
        }
        add(part);
    }

    @Override
    void add(RunningMoments tally) {
        if (tally instanceof VarianceMoments other && other.count > 0) {
            if (count == 0) {
                centreU = other.centreU;
                centreV = other.centreV;
            }
            for (int p = 0; p < 3; p++) {
                for (int q = 0; q < 3; q++) {
                    sums[p][q] += other.sum(p, q, centreU, centreV);
                }
            }
            count += other.count;
        }
    }

    @Override
    RunningMoments about(double bias, double minusBias) {
        RunningMoments scores = new RunningMoments();
        if (count > 0) {
            scores.count = count;
            scores.mean = sum(1, 1, bias - minusBias, bias + minusBias) / count;
            scores.squares =
                    Math.max(0, sum(2, 2, bias - minusBias, bias + minusBias) - count * scores.mean * scores.mean);
        }
        return scores;
    }

    /** The mean error, for the moments of one estimator. */
    double bias() {
        return centreU + sums[1][0] / count;
    }

    /** The sum of powers about other centres, by the binomial theorem. */
    private double sum(int p, int q, double u, double v) {
        double sum = 0;
        for (int i = 0; i <= p; i++) {
            for (int j = 0; j <= q; j++) {
                sum += term(p, i, centreU - u) * term(q, j, centreV - v) * sums[i][j];
            }
        }
        return sum;
    }

    private static double term(int power, int kept, double shift) {
        return power == kept ? 1 : power - kept == 2 ? shift * shift : power * shift;
    }
}
