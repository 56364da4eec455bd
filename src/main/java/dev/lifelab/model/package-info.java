/** Families of laws, from formulas or built in; the likelihood; and the search for a best law. */
package dev.lifelab.model;
