/** The little that Commons lacks: log-space tails, risk quadrature, keyed random streams and ordered workers. */
package dev.lifelab.numeric;
