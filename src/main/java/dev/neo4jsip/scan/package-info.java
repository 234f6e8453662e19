/** One query over many graphs: workers, order, limits and cancellation. The entry point for Java callers. */
@NullMarked
package dev.neo4jsip.scan;

import org.jspecify.annotations.NullMarked;
