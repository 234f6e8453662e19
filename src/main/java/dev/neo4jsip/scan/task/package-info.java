/**
 * What each kind of query does with one graph; the caller chooses the type of the results. May use {@code scan.team},
 * {@code scan.parallel}, {@code solver}, {@code pattern} and {@code graph}. Internal.
 */
@NullMarked
package dev.neo4jsip.scan.task;

import org.jspecify.annotations.NullMarked;
