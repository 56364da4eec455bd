/** Lifetimes with censoring, reading them from files, and the sheets in which every result presents itself. */
package dev.lifelab.data;
