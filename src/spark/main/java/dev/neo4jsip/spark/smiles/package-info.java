/** Substructure search in a column of SMILES. */
@NullMarked
package dev.neo4jsip.spark.smiles;

import org.jspecify.annotations.NullMarked;
