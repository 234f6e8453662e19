/** The job's command line, for {@code ./sip spark} and {@code spark-submit}. It may use the job's other packages and {@code command}, and none uses it. */
@NullMarked
package dev.neo4jsip.spark.cli;

import org.jspecify.annotations.NullMarked;
