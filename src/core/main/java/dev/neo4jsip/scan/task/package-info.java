/**
 * What each kind of query does with one graph: the expansions of a pattern, cliques, common subgraphs and explanations.
 */
@NullMarked
package dev.neo4jsip.scan.task;

import org.jspecify.annotations.NullMarked;
