/** Asks patterns of the blocks, and combines the rows. */
@NullMarked
package dev.neo4jsip.spark.query;

import org.jspecify.annotations.NullMarked;
