/** The Neo4j that a command works on: embedded, or behind a Bolt address. */
@NullMarked
package dev.neo4jsip.cli.database;

import org.jspecify.annotations.NullMarked;
