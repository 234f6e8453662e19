package dev.neo4jsip.formats;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What a user has said about a file. Null leaves a choice to the file, which is refused if it does not settle it. */
public record ReadOptions(
        @Nullable Format format,
        @Nullable Charset encoding,
        @Nullable Boolean header,
        @Nullable String source,
        @Nullable String target,
        @Nullable String type,
        @Nullable Path nodes,
        @Nullable DateOrder dates,
        @Nullable Character decimal,
        @Nullable String smilesColumn,
        boolean skipInvalid) {

    /** How to read a date such as 01/02/2024. */
    public enum DateOrder {
        DMY,
        MDY
    }

    public static ReadOptions of(@Nullable Format format) {
        return new ReadOptions(format, null, null, null, null, null, null, null, null, null, false);
    }

    /** For a pattern's file: the columns that the options name are the target's. */
    public ReadOptions withoutColumns() {
        return new ReadOptions(format, encoding, null, null, null, null, null, dates, decimal, null, false);
    }
}
