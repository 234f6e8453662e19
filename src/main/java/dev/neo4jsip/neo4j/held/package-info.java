/** Copies of a database that outlive a call, and the memory that they may hold. */
@NullMarked
package dev.neo4jsip.neo4j.held;

import org.jspecify.annotations.NullMarked;
