/** Any text or workbook as a grid of typed cells. */
package dev.lifelab.internal.grid;
