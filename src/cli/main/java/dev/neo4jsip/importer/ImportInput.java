package dev.neo4jsip.importer;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.PropertyTable;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a first pass learns about the graphs of an import. */
public final class ImportInput {
    private final Map<String, String> renamed = new LinkedHashMap<>();
    private long hash;

    public void add(FileGraph graph) {
        renamed.putAll(ImportBatch.renamedProperties(graph));
        mix(graph.name());
        mixNumber(graph.vertexCount());
        mixNumber(graph.edgeCount());
        for (int v = 0; v < graph.vertexCount(); v++) {
            mix(graph.labels(v));
            mix(graph.hasVertexNames() ? graph.vertexName(v) : null);
        }
        for (int e = 0; e < graph.edgeCount(); e++) {
            mixNumber(((long) graph.from(e) << 32) | graph.to(e));
            mix(graph.style(e).type());
        }
        mixColumns(graph.vertexProperties(), graph.vertexCount());
        mixColumns(graph.edgeProperties(), graph.edgeCount());
    }

    /** Stands for the graphs as they were read, so it covers the flags and every file that had a part in them. */
    public String fingerprint() {
        return Long.toHexString(hash);
    }

    /** The vertex properties whose names the layout needs, and the names that they are stored under. */
    public Map<String, String> renamedProperties() {
        return renamed;
    }

    private void mixColumns(PropertyTable table, int elements) {
        // A reader may give its keys in an order that differs from run to run.
        for (String key : table.keys().stream().sorted().toList()) {
            mix(key);
            for (int i = 0; i < elements; i++) {
                mix(table.get(i, key));
            }
        }
    }

    private void mix(@Nullable Object value) {
        if (value instanceof String text) {
            mixNumber(text.length());
            for (int i = 0; i < text.length(); i++) {
                mixNumber(text.charAt(i));
            }
        } else if (value instanceof List<?> items) {
            mixNumber(items.size());
            items.forEach(this::mix);
        } else {
            mixNumber(value == null ? Long.MIN_VALUE : value.hashCode());
        }
    }

    private void mixNumber(long value) {
        hash = HashCommon.murmurHash3(hash + 1) ^ value;
    }
}
