/** Cypher's values and temporal functions, without a database. It uses no other package of the job. */
@NullMarked
package dev.neo4jsip.spark.values;

import org.jspecify.annotations.NullMarked;
