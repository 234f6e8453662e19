package dev.neo4jsip.importer;

import java.util.List;

/**
 * How far an import has come.
 *
 * @param graph the first graph of the input that is not stored whole, counted from 0
 * @param elements how much of that graph is stored: its vertices come first, then its edges
 * @param position that graph's {@code graph} property
 */
public record ImportPlace(long graph, long elements, long position) {
    static ImportPlace of(List<?> numbers) {
        return new ImportPlace((Long) numbers.get(0), (Long) numbers.get(1), (Long) numbers.get(2));
    }

    List<Long> toList() {
        return List.of(graph, elements, position);
    }
}
