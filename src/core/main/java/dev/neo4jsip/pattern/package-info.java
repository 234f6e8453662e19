/** What is searched for: pattern nodes, relationships and the tests on them. */
@NullMarked
package dev.neo4jsip.pattern;

import org.jspecify.annotations.NullMarked;
