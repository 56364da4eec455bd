/** Stress–strength structures, their reliability R, and inference for R from samples. */
package dev.lifelab.system;
