/** The joint model, and the search for its best parameters. */
package dev.lifelab.internal.fit;
