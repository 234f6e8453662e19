/** The automorphisms of a pattern, as constraints that keep one match of each family. */
@NullMarked
package dev.neo4jsip.pattern.symmetry;

import org.jspecify.annotations.NullMarked;
