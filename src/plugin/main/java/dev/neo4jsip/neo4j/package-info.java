/** The procedures, a line each. */
@NullMarked
package dev.neo4jsip.neo4j;

import org.jspecify.annotations.NullMarked;
