/** Studies: settings × sample sizes × estimators × measures, computed exactly or by simulation. */
package dev.lifelab.study;
