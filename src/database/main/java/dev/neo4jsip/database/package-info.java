/** An embedded or a remote Neo4j behind one interface, with plain values as results. */
@NullMarked
package dev.neo4jsip.database;

import org.jspecify.annotations.NullMarked;
