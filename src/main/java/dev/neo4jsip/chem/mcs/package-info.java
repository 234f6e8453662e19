/**
 * Common substructures of molecules, as common induced subgraphs of their line graphs. May use {@code chem.search} and what
 * that uses.
 */
@NullMarked
package dev.neo4jsip.chem.mcs;

import org.jspecify.annotations.NullMarked;
