/** Confidence bounds: pivots, the likelihood ratio, r* and the bootstrap. */
package dev.lifelab.internal.interval;
