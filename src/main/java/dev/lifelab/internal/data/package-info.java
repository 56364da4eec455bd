/** Builders and summaries of life data. */
package dev.lifelab.internal.data;
