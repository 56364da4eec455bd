/** The audit of printed tables, and each paper's design, printed cells, slips and conclusions. */
package dev.lifelab.paper;
