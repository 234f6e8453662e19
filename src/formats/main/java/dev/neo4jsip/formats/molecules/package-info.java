/** SMILES, SDF and files of SMARTS. */
@NullMarked
package dev.neo4jsip.formats.molecules;

import org.jspecify.annotations.NullMarked;
