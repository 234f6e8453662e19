/** The {@code sip} command line. */
@NullMarked
package dev.neo4jsip.cli;

import org.jspecify.annotations.NullMarked;
