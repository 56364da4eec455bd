/** Any text or workbook as a grid of typed cells. It is support for the other packages, and not for use. */
package dev.lifelab.cells;
