package dev.neo4jsip.spark;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Scan;

/** One pattern of a {@link Request}, read, within one task. */
record Query(Pattern pattern, SearchConfig config, Layout layout, Guard guard) {
    Scan scan(Block block) {
        return new Scan(block.graphs, pattern, config.optionsFor(block), guard);
    }
}
