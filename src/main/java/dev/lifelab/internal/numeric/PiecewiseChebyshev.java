package dev.lifelab.internal.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * A costly function of a positive number, replaced by a polynomial on each sixteenth of an octave. A piece is made when
 * first needed, and is used only if it agrees with the function at its ends and its middle, where an
 * interpolant on Chebyshev's nodes is at its worst. See Trefethen (2013), "Approximation Theory and Approximation
 * Practice".
 */
public final class PiecewiseChebyshev {
    /** A double's leading bits number its piece, and the rest give its position there. */
    private static final int PLACE_BITS = 48;

    private static final long FIRST = Double.doubleToLongBits(0x1p-32) >>> PLACE_BITS;
    private static final int PIECES = 48 * 16;
    private static final int TERMS = 8;
    /** The relative error that a piece may have: a few hundred roundings, as a root found by a solver has. */
    private static final double TOLERANCE = 1e-13;

    private final DoubleUnaryOperator f;
    /** Filled without a lock: a piece's fields are final, and two threads would make the same one. */
    private final Piece[] pieces = new Piece[PIECES];

    /** A polynomial in the position, from −½ to ½. */
    private record Piece(double c0, double c1, double c2, double c3, double c4, double c5, double c6, double c7) {
        static final Piece TOO_ROUGH = new Piece(Double.NaN, 0, 0, 0, 0, 0, 0, 0);

        double at(double x) {
            double square = x * x;
            return c0 + x * c1 + square * (c2 + x * c3 + square * (c4 + x * c5 + square * (c6 + x * c7)));
        }
    }

    /** Stands in for {@code f}. */
    public PiecewiseChebyshev(DoubleUnaryOperator f) {
        this.f = f;
    }

    /** The value at {@code x}. */
    public double at(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int index = (int) ((bits >>> PLACE_BITS) - FIRST);
        if (index < 0 || index >= PIECES) {
            return f.applyAsDouble(x);
        }
        Piece piece = pieces[index];
        if (piece == null) {
            piece = fit(FIRST + index);
            pieces[index] = piece;
        }
        double position = Double.longBitsToDouble(0x3ffL << 52 | bits << (64 - PLACE_BITS) >>> 12) - 1.5;
        double value = piece.at(position);
        return Double.isNaN(value) ? f.applyAsDouble(x) : value;
    }

    private Piece fit(long leadingBits) {
        double from = Double.longBitsToDouble(leadingBits << PLACE_BITS);
        double width = Double.longBitsToDouble((leadingBits + 1) << PLACE_BITS) - from;
        DoubleUnaryOperator exact = position -> f.applyAsDouble(from + width * (position + 0.5));
        double middle = exact.applyAsDouble(0);
        double[] nodes = new double[TERMS];
        Arrays.setAll(nodes, j -> -0.5 * StrictMath.cos(Math.PI * (j + 0.5) / TERMS));
        // Differences from the middle lose fewer digits on the way to the coefficients.
        double[] c = new PolynomialFunctionLagrangeForm(
                        nodes,
                        Arrays.stream(nodes).map(exact).map(y -> y - middle).toArray())
                .getCoefficients();
        Piece piece = new Piece(c[0] + middle, c[1], c[2], c[3], c[4], c[5], c[6], c[7]);
        return Arrays.stream(new double[] {-0.5, 0, 0.5})
                        .allMatch(position ->
                                Math.abs(piece.at(position) / exact.applyAsDouble(position) - 1) < TOLERANCE)
                ? piece
                : Piece.TOO_ROUGH;
    }
}
