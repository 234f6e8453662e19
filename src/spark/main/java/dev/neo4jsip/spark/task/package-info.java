/** What code inside a Spark task needs: a guard and lazy cursors. */
@NullMarked
package dev.neo4jsip.spark.task;

import org.jspecify.annotations.NullMarked;
