package dev.lifelab.system;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * A costly function of a positive number, replaced by a polynomial on each sixteenth of an octave. A piece is made when
 * first needed, and is used only if it agrees with the function to 1e-13 at its ends and its middle, where an
 * interpolant on Chebyshev's nodes is at its worst.
 */
final class Interpolant {
    /** A double's leading bits number its piece, and the rest give its place there. */
    private static final int PLACE_BITS = 48;

    private static final long FIRST = Double.doubleToLongBits(0x1p-32) >>> PLACE_BITS;
    private static final int PIECES = 48 * 16;
    private static final int TERMS = 8;

    private final DoubleUnaryOperator f;
    /** Coefficients in the place, from −½ to ½; empty where the function is too rough. */
    private final AtomicReferenceArray<double[]> pieces = new AtomicReferenceArray<>(PIECES);

    Interpolant(DoubleUnaryOperator f) {
        this.f = f;
    }

    double at(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int index = (int) ((bits >>> PLACE_BITS) - FIRST);
        if (index < 0 || index >= PIECES) {
            return f.applyAsDouble(x);
        }
        double[] piece = pieces.get(index);
        if (piece == null) {
            piece = fit(FIRST + index);
            pieces.set(index, piece);
        }
        double place = Double.longBitsToDouble(0x3ffL << 52 | bits << (64 - PLACE_BITS) >>> 12) - 1.5;
        return piece.length == TERMS ? polynomial(piece, place) : f.applyAsDouble(x);
    }

    private double[] fit(long leadingBits) {
        double from = Double.longBitsToDouble(leadingBits << PLACE_BITS);
        double width = Double.longBitsToDouble((leadingBits + 1) << PLACE_BITS) - from;
        DoubleUnaryOperator exact = place -> f.applyAsDouble(from + width * (place + 0.5));
        double middle = exact.applyAsDouble(0);
        double[] nodes = new double[TERMS];
        Arrays.setAll(nodes, j -> -0.5 * StrictMath.cos(Math.PI * (j + 0.5) / TERMS));
        // Differences from the middle lose fewer digits on the way to the coefficients.
        double[] piece = new PolynomialFunctionLagrangeForm(
                        nodes,
                        Arrays.stream(nodes).map(exact).map(y -> y - middle).toArray())
                .getCoefficients();
        piece[0] += middle;
        return Arrays.stream(new double[] {-0.5, 0, 0.5})
                        .allMatch(place -> Math.abs(polynomial(piece, place) / exact.applyAsDouble(place) - 1) < 1e-13)
                ? piece
                : new double[0];
    }

    private static double polynomial(double[] c, double x) {
        double square = x * x;
        return c[0] + x * c[1] + square * (c[2] + x * c[3] + square * (c[4] + x * c[5] + square * (c[6] + x * c[7])));
    }
}
