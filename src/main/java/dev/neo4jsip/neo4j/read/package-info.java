/** Reads the part of a database that a query needs into a graph set. */
@NullMarked
package dev.neo4jsip.neo4j.read;

import org.jspecify.annotations.NullMarked;
