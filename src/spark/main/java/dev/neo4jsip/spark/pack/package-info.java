/** Shuffles that table into blocks of adjacency arrays. */
@NullMarked
package dev.neo4jsip.spark.pack;

import org.jspecify.annotations.NullMarked;
