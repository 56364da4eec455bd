/** Life data, their reader, and the {@link dev.lifelab.data.Sheet} in which every result is laid out. */
package dev.lifelab.data;
