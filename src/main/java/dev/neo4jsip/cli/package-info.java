/** The {@code sip} command line. Not in the plugin jar. */
@NullMarked
package dev.neo4jsip.cli;

import org.jspecify.annotations.NullMarked;
