/** The scan on Apache Spark. {@link dev.neo4jsip.spark.GraphBlocks} is the entry point. */
@NullMarked
package dev.neo4jsip.spark;

import org.jspecify.annotations.NullMarked;
