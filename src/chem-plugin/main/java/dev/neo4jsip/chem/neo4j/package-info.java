/** The {@code sip.chem} procedures, and the parsed molecules that a cached copy keeps. */
@NullMarked
package dev.neo4jsip.chem.neo4j;

import org.jspecify.annotations.NullMarked;
