/** Estimators as small named values; the conjugate posterior and its losses; fits, intervals and test plans. */
package dev.lifelab.estimate;
