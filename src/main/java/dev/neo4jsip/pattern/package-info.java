/**
 * What is searched for: pattern nodes, relationships and the tests on them. May use {@code pattern.condition}, {@code
 * pattern.values} and {@code graph}.
 */
@NullMarked
package dev.neo4jsip.pattern;

import org.jspecify.annotations.NullMarked;
