/**
 * A distribution's formula as text. {@link Parser} makes an {@link Expression}, and {@link Derivative} its density. A
 * {@link Program} lists the steps of either, which an {@link Evaluator} runs. {@link Simplifier} and {@link Printer} serve
 * only the display. Other packages start from {@link ParsedFormula}.
 */
package dev.lifelab.internal.formula;
