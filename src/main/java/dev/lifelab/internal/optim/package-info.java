/** Newton's method, and the check that the point it reaches is a maximum. */
package dev.lifelab.internal.optim;
