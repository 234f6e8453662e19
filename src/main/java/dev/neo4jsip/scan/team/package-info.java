/**
 * Several solvers on one hard graph. May use {@code scan.parallel}, {@code solver} and {@code graph}. Internal.
 */
@NullMarked
package dev.neo4jsip.scan.team;

import org.jspecify.annotations.NullMarked;
