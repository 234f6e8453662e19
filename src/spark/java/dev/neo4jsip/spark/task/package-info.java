/** What code inside a Spark task needs: a guard and lazy cursors. It uses no other package of the job. */
@NullMarked
package dev.neo4jsip.spark.task;

import org.jspecify.annotations.NullMarked;
