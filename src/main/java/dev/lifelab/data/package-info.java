/**
 * Life data, the reading of them, and the {@link dev.lifelab.data.Sheet} in which every result is laid out.
 *
 * <p>A file is read in four stages, each of which notes its steps and its doubts in one {@code Log}.
 *
 * <ol>
 *   <li>{@code Source} finds the {@code Header} of a grid, and surveys each {@code Column}.
 *   <li>{@code Layout} and {@code Tallies} give the columns their roles, by the {@code Words} of their names and by
 *       their contents.
 *   <li>{@code Records} turns each row into units, with {@code Times} for its ages, and {@code Statuses} and
 *       {@code Legend} for what happened.
 *   <li>{@code Leftovers} and {@code Spare} ask whether anything that was not used could change the meaning.
 * </ol>
 */
package dev.lifelab.data;
