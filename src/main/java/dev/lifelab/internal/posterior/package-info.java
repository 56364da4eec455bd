/** Posteriors by quadrature, by Markov chains and by large-sample approximations. */
package dev.lifelab.internal.posterior;
