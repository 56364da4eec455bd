/** Families of distributions, from formulas or built in; the likelihood; and the search for a best distribution. */
package dev.lifelab.model;
