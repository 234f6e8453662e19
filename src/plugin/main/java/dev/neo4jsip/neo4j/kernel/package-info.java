/** The only code that uses Neo4j's internal APIs. Where one is missing, the cache is off and calls still work. */
@NullMarked
package dev.neo4jsip.neo4j.kernel;

import org.jspecify.annotations.NullMarked;
