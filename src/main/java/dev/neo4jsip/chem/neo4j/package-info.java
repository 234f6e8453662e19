/** The {@code sip.chem.*} procedures, and the parsed molecules that a cached copy keeps. May use the rest of {@code chem}, and {@code neo4j}. */
@NullMarked
package dev.neo4jsip.chem.neo4j;

import org.jspecify.annotations.NullMarked;
