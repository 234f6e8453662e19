/** Solves files for the commands, and prints their results. */
@NullMarked
package dev.neo4jsip.command;

import org.jspecify.annotations.NullMarked;
