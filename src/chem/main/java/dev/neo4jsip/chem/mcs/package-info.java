/** Common substructures of molecules, as common induced subgraphs of their line graphs. */
@NullMarked
package dev.neo4jsip.chem.mcs;

import org.jspecify.annotations.NullMarked;
