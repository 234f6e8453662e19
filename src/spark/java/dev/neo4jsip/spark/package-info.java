/** The scan on Apache Spark. {@link dev.neo4jsip.spark.GraphBlocks} is the entry point, and may use {@code read}, {@code pack} and {@code query}. */
@NullMarked
package dev.neo4jsip.spark;

import org.jspecify.annotations.NullMarked;
