/** What the procedures and the Spark job share of a call: its config, scope and pattern argument. */
@NullMarked
package dev.neo4jsip.config;

import org.jspecify.annotations.NullMarked;
