/**
 * The audit of a printed simulation table, and the five papers.
 *
 * <p>A table is a list of {@link dev.lifelab.paper.PrintedCell}s, which a {@link dev.lifelab.paper.WideTable} can read.
 * A {@link dev.lifelab.paper.Referee} checks the entries against each other, and an {@link dev.lifelab.paper.Audit}
 * against what the stated procedure gives. Each paper of {@link dev.lifelab.paper.Publication} has a class that states
 * its procedure, its slips and its claims; {@link dev.lifelab.paper.ExponentialBayes} is the one to read first.
 */
package dev.lifelab.paper;
