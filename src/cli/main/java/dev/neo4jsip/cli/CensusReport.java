package dev.neo4jsip.cli;

import dev.neo4jsip.census.Motif;
import dev.neo4jsip.census.MotifCount;
import dev.neo4jsip.database.Database.Table;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The census of a file as a table and a picture, and what a time-out left out of them. */
final class CensusReport {
    private final List<Motif> motifs;
    private final List<String> names;
    private final boolean hasSamples;
    private final List<MotifCount> counts = new ArrayList<>();

    /** {@code names} has those of the file's graphs. */
    CensusReport(List<Motif> motifs, List<String> names, boolean hasSamples) {
        this.motifs = motifs;
        this.names = names;
        this.hasSamples = hasSamples;
    }

    /** Takes the counts in the order of the census. */
    void add(MotifCount count) {
        counts.add(count);
    }

    /** A count that time did not allow is null. {@code rounds} keeps two decimals. */
    Table table(boolean rounds) {
        List<String> columns = new ArrayList<>(names.size() > 1 ? List.of("graph", "graphName") : List.of());
        columns.addAll(List.of("motif", "count"));
        columns.addAll(hasSamples ? List.of("expected", "zScore", "complete") : List.of("complete"));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        List<String> texts = motifs.stream().map(Motif::text).toList();
        for (List<MotifCount> graph : byGraph()) {
            boolean isCounted = isCounted(graph);
            for (int i = 0; i < graph.size(); i++) {
                MotifCount found = graph.get(i);
                List<@Nullable Object> row = new ArrayList<>(columns.size());
                if (names.size() > 1) {
                    row.add(found.graph());
                    row.add(names.get(found.graph()));
                }
                row.add(texts.get(i));
                row.add(isCounted ? found.count() : null);
                if (hasSamples) {
                    row.add(rounds ? rounded(found.expected()) : found.expected());
                    row.add(rounds ? rounded(found.zScore()) : found.zScore());
                }
                row.add(found.complete());
                rows.add(row);
            }
        }
        return new Table(columns, rows);
    }

    private static @Nullable BigDecimal rounded(@Nullable Double value) {
        return value == null ? null : BigDecimal.valueOf(value).setScale(2, RoundingMode.HALF_UP);
    }

    /** Empty if the census is complete. */
    List<String> warnings() {
        List<List<MotifCount>> counted = counted();
        long unscored =
                counted.stream().filter(graph -> !graph.get(0).complete()).count();
        List<String> warnings = new ArrayList<>();
        if (counted.size() < names.size()) {
            warnings.add(missing("counts", names.size() - counted.size()));
        }
        if (unscored > 0) {
            warnings.add(missing("scores", unscored));
        }
        return warnings;
    }

    private String missing(String what, long graphs) {
        return "Time ran out, so the " + what
                + (names.size() > 1 ? " of " + graphs + " of the " + names.size() + " graphs" : "") + " are missing.";
    }

    boolean hasCounts() {
        return !counted().isEmpty();
    }

    void draw(Path file, String title) {
        CensusPicture picture = new CensusPicture(motifs);
        counted().forEach(picture::add);
        List<String> heading = new ArrayList<>(List.of(title));
        heading.addAll(warnings());
        picture.write(file, heading);
    }

    private List<List<MotifCount>> byGraph() {
        return IntStream.range(0, counts.size() / motifs.size())
                .mapToObj(graph -> counts.subList(graph * motifs.size(), (graph + 1) * motifs.size()))
                .toList();
    }

    private List<List<MotifCount>> counted() {
        return byGraph().stream().filter(CensusReport::isCounted).toList();
    }

    /** A graph that was cut off has only zeros. With any other count, time ran out in its random graphs. */
    private static boolean isCounted(List<MotifCount> graph) {
        return graph.stream()
                .anyMatch(found -> found.complete() || found.count().signum() > 0);
    }
}
