/** The config keys that the procedures and the Spark job share. */
@NullMarked
package dev.neo4jsip.config;

import org.jspecify.annotations.NullMarked;
