package dev.neo4jsip.console;

import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.ReadOptions;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of each command that reads graph files. A pattern's file gets only those that name no column. */
public final class ReadingFlags {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "One of: ${COMPLETION-CANDIDATES}. Default: detected.")
    private @Nullable Format format;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1252. Default: UTF-8 or UTF-16.")
    private @Nullable Charset encoding;

    @Option(names = "--header", negatable = true, description = "Whether a table's first row names its columns.")
    private @Nullable Boolean header;

    @Option(names = "--source", paramLabel = "COLUMN", description = "Where edges start: a name, or a number from 1.")
    private @Nullable String source;

    @Option(names = "--target", paramLabel = "COLUMN", description = "Where edges end.")
    private @Nullable String target;

    @Option(names = "--type", paramLabel = "COLUMN", description = "The edges' types, or 'none'.")
    private @Nullable String type;

    @Option(names = "--nodes", paramLabel = "FILE", description = "A table of the vertices' labels and properties.")
    private @Nullable Path nodes;

    @Option(names = "--dates", paramLabel = "ORDER", description = "dmy or mdy, for dates such as 01/02/2024.")
    private ReadOptions.@Nullable DateOrder dates;

    @Option(names = "--decimal", paramLabel = "MARK", description = "'.' or ',', for numbers such as 1,234.")
    private @Nullable Character decimal;

    @Option(names = "--smiles-column", paramLabel = "COLUMN", description = "A table's column of molecules.")
    private @Nullable String smilesColumn;

    @Option(names = "--skip-invalid", description = "Leaves out molecules that cannot be read, and lists them.")
    private boolean skipInvalid;

    public ReadOptions options() {
        if (decimal != null && decimal != '.' && decimal != ',') {
            throw new IllegalArgumentException("--decimal must be '.' or ','");
        }
        return new ReadOptions(
                format, encoding, header, source, target, type, nodes, dates, decimal, smilesColumn, skipInvalid);
    }
}
