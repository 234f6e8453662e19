/** The job's command line, for {@code ./sip spark} and {@code spark-submit}. */
@NullMarked
package dev.neo4jsip.spark.cli;

import org.jspecify.annotations.NullMarked;
