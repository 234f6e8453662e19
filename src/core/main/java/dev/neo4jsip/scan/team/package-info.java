/** What consumes the matches of a solver, and the threads that join one on a hard graph. */
@NullMarked
package dev.neo4jsip.scan.team;

import org.jspecify.annotations.NullMarked;
