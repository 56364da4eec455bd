/**
 * Finds the life data in a grid, in four stages, each of which notes its steps and its cautions in {@code ReadDiagnostics}.
 *
 * <ol>
 *   <li>{@code SurveyedTable} finds the header with {@code Header}, and makes a {@code ColumnProfile} of each column.
 *   <li>{@code ColumnRoles} and {@code CountColumns} give the columns their roles, by their names and their contents.
 *   <li>{@code RowParser} turns each row into units, with {@code TimeParser} for its ages and {@code StatusParser} for its status.
 *   <li>{@code PlausibilityChecks} and {@code UnusedColumns} ask whether anything unused could change the meaning.
 * </ol>
 */
package dev.lifelab.internal.reader;
