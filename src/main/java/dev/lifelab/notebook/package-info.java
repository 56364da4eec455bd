/** Charts, HTML and saved files, and the bridge to a Java kernel. All but the bridge works in plain Java too. */
package dev.lifelab.notebook;
