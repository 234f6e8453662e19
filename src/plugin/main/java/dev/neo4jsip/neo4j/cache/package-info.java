/** Cached copies, which follow the commits of a database, and the memory that all calls and copies may hold. */
@NullMarked
package dev.neo4jsip.neo4j.cache;

import org.jspecify.annotations.NullMarked;
