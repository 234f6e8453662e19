package dev.neo4jsip.formats;

import org.jspecify.annotations.Nullable;

/** The parser of one format. */
@FunctionalInterface
interface GraphReader {
    /** The next graph, or null at the end of the file. */
    @Nullable
    FileGraph read(Lines lines);
}
