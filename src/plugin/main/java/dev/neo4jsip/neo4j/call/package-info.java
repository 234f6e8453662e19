/** One call of a procedure, from its config to its rows. */
@NullMarked
package dev.neo4jsip.neo4j.call;

import org.jspecify.annotations.NullMarked;
