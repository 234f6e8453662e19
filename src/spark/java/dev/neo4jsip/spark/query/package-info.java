/** Asks patterns of the blocks, and combines the rows. Of the job's packages it may use {@code pack}, {@code read}, {@code task} and {@code values}. */
@NullMarked
package dev.neo4jsip.spark.query;

import org.jspecify.annotations.NullMarked;
