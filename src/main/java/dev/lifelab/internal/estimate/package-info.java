/** What estimators share: samples that remember their analyses, and the interface between a loss and a posterior. */
package dev.lifelab.internal.estimate;
