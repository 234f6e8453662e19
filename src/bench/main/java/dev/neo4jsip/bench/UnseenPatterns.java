package dev.neo4jsip.bench;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.graphs.CypherText;
import java.util.Map;

/** Gives a pattern other variables each time, so that every call parses and plans it, as a peer's process must. */
final class UnseenPatterns {
    private long given;

    /** The values of {@code $pattern} and {@code $config}. */
    Map<String, Object> parameters(FileGraph pattern, Map<String, Object> config) {
        return Map.of("pattern", CypherText.pattern(pattern, "v" + given++ + "_"), "config", config);
    }
}
