/** Reads tables or a Neo4j database as one table of nodes and relationships. */
@NullMarked
package dev.neo4jsip.spark.read;

import org.jspecify.annotations.NullMarked;
