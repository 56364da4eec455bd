/** Samples that remember their analyses. */
package dev.lifelab.internal.sample;
