/** The {@code sip} command line. It may use every package but {@code spark}, and none uses it. Not in the plugin jar. */
@NullMarked
package dev.neo4jsip.cli;

import org.jspecify.annotations.NullMarked;
