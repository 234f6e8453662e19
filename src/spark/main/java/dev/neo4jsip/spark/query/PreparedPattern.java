package dev.neo4jsip.spark.query;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.spark.pack.Block;
import dev.neo4jsip.spark.read.TableLayout;

/** One pattern of a {@link SearchRequest}, read, within one task. */
record PreparedPattern(Pattern pattern, SearchConfig config, TableLayout layout, Guard guard) {
    Scan scan(Block block) {
        return new Scan(block.graphs, pattern, config.optionsFor(block), guard);
    }
}
