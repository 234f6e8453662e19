/** Named snapshots and their owners. */
@NullMarked
package dev.neo4jsip.neo4j.snapshot;

import org.jspecify.annotations.NullMarked;
