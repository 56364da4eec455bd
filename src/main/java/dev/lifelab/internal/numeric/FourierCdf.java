package dev.lifelab.internal.numeric;

/**
 * The CDF of a smooth density that is known on an even grid and vanishes at both its ends. Such a density is as good as
 * periodic, so its Fourier series integrates it to many digits from few points. With u the share of the period and
 * a<sub>k</sub>, b<sub>k</sub> the discrete cosine and sine sums, F = u + Σ (a<sub>k</sub> sin 2πku + b<sub>k</sub>(1 −
 * cos 2πku))/(πk·a₀). See Trefethen and Weideman (2014), "The exponentially convergent trapezoidal rule".
 */
public final class FourierCdf {
    private final double from;
    private final double period;
    private final double[] cosines;
    private final double[] sines;

    /** The density may have any constant factor. */
    public FourierCdf(double from, double step, double[] density) {
        int n = density.length;
        this.from = from;
        period = n * step;
        cosines = new double[(n + 1) / 2];
        sines = new double[cosines.length];
        for (int j = 0; j < n; j++) {
            double turnCos = Math.cos(2 * Math.PI * j / n);
            double turnSin = Math.sin(2 * Math.PI * j / n);
            double cos = density[j];
            double sin = 0;
            for (int k = 0; k < cosines.length; k++) {
                cosines[k] += cos;
                sines[k] += sin;
                double next = cos * turnCos - sin * turnSin;
                sin = sin * turnCos + cos * turnSin;
                cos = next;
            }
        }
    }

    public double cdf(double x) {
        double u = (x - from) / period;
        if (u <= 0 || u >= 1) {
            return u <= 0 ? 0 : 1;
        }
        double turnCos = Math.cos(2 * Math.PI * u);
        double turnSin = Math.sin(2 * Math.PI * u);
        double cos = turnCos;
        double sin = turnSin;
        double sum = 0;
        for (int k = 1; k < cosines.length; k++) {
            sum += (cosines[k] * sin + sines[k] * (1 - cos)) / k;
            double next = cos * turnCos - sin * turnSin;
            sin = sin * turnCos + cos * turnSin;
            cos = next;
        }
        return u + sum / (Math.PI * cosines[0]);
    }
}
