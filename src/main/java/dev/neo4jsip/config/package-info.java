/** What the procedures and the Spark job share of a call: its config, scope and pattern argument. It may use {@code scan} and the packages below that, and nothing of Neo4j or Spark. */
@NullMarked
package dev.neo4jsip.config;

import org.jspecify.annotations.NullMarked;
