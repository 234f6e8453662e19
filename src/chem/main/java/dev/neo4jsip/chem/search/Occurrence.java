package dev.neo4jsip.chem.search;

import java.util.List;

/**
 * A place where a query occurs.
 *
 * @param molecule its number in the set
 * @param atoms for each atom of the query, a position in the molecule's SMILES, from 0
 */
public record Occurrence(int molecule, List<Integer> atoms) {}
