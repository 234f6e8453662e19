/** Makes new sets and versions from old ones: by an edit, by joining graphs, or by leaving some of them out. */
@NullMarked
package dev.neo4jsip.graph.edit;

import org.jspecify.annotations.NullMarked;
