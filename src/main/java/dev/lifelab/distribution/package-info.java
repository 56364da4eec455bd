/** Lifetime distributions: functions, moments and sampling, accurate at any scale and far into both tails. */
package dev.lifelab.distribution;
