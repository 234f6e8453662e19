/** Stores graphs and samples in a database, in batches that survive a lost connection. */
@NullMarked
package dev.neo4jsip.importer;

import org.jspecify.annotations.NullMarked;
