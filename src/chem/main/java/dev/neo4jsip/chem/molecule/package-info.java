/** Molecules as CDK reads and perceives them, and the labels that say what an atom or a bond is. */
@NullMarked
package dev.neo4jsip.chem.molecule;

import org.jspecify.annotations.NullMarked;
