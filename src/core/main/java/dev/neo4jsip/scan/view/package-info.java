/**
 * Listings whose order does not depend on how much data is at hand. The solver's order follows the degrees and
 * statistics of its whole set, so it runs on a <em>view</em>: a canonical set that any sufficient source gives alike.
 */
@NullMarked
package dev.neo4jsip.scan.view;

import org.jspecify.annotations.NullMarked;
