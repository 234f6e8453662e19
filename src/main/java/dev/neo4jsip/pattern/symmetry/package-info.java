/**
 * The automorphisms of a pattern, as constraints that keep one match of each family. May use {@code pattern}, {@code
 * pattern.condition}, {@code pattern.values} and {@code graph}.
 */
@NullMarked
package dev.neo4jsip.pattern.symmetry;

import org.jspecify.annotations.NullMarked;
