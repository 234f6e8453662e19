/** Sets of molecules, and the solver's search in them. May use {@code chem.query}, {@code scan} and what those use. */
@NullMarked
package dev.neo4jsip.chem.search;

import org.jspecify.annotations.NullMarked;
