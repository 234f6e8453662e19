/** Cypher's values and temporal functions, without a database. */
@NullMarked
package dev.neo4jsip.spark.values;

import org.jspecify.annotations.NullMarked;
