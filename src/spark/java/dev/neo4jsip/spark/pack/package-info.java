/** Shuffles that table into blocks of adjacency arrays. Of the job's packages it may use {@code read} and {@code task}. */
@NullMarked
package dev.neo4jsip.spark.pack;

import org.jspecify.annotations.NullMarked;
