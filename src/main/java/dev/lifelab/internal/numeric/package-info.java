/** Interpolation and quadrature that Commons Math lacks. */
package dev.lifelab.internal.numeric;
