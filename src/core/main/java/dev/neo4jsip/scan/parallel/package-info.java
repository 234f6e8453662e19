/** Runs any task over many graphs on shared threads, with results in graph order, time limits and cancellation. */
@NullMarked
package dev.neo4jsip.scan.parallel;

import org.jspecify.annotations.NullMarked;
