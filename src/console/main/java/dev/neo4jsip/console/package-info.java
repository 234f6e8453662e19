/**
 * What the command line and the Spark job's commands share: how a command reports, and the flags for reading files.
 */
@NullMarked
package dev.neo4jsip.console;

import org.jspecify.annotations.NullMarked;
