/** Posteriors of any model under any test design, by quadrature or by sampling, and their classical approximations. */
package dev.lifelab.bayes;
