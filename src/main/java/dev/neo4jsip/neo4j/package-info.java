/** The procedures, and everything else that touches Neo4j. */
@NullMarked
package dev.neo4jsip.neo4j;

import org.jspecify.annotations.NullMarked;
