/** What commands share: running them, printing results and solving files. It may use {@code database}, {@code formats} and the core. Not in the plugin jar. */
@NullMarked
package dev.neo4jsip.command;

import org.jspecify.annotations.NullMarked;
