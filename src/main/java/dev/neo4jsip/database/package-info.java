/** The Neo4j that a command works on: embedded, or behind a Bolt address. It may use {@code neo4j}, {@code formats} and the core. Not in the plugin jar. */
@NullMarked
package dev.neo4jsip.database;

import org.jspecify.annotations.NullMarked;
