/** Reads the part of a database that a query needs, or what commits have changed in it. */
@NullMarked
package dev.neo4jsip.neo4j.read;

import org.jspecify.annotations.NullMarked;
