/** The built-in models, with their starting values and closed forms. */
package dev.lifelab.internal.model;
