/** Watches, which tell a client how the matches of a pattern have changed. */
@NullMarked
package dev.neo4jsip.neo4j.watch;

import org.jspecify.annotations.NullMarked;
