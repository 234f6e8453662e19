/** Sets of molecules, and the solver's search in them. */
@NullMarked
package dev.neo4jsip.chem.search;

import org.jspecify.annotations.NullMarked;
