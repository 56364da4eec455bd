/** The connection to the Java kernel and its widgets. */
package dev.lifelab.internal.jupyter;
