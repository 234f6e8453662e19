package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.view.ViewMatch;
import java.util.Collections;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A scan's matches that hold in the live data. The limits count those, so a stale match never uses one up. */
final class LiveMatches implements Cursor<LiveMatches.Live> {
    record Live(@Nullable Object key, MatchRows.Columns columns) {}

    private final Config config;
    private final Function<Options, Cursor<ViewMatch>> scans;
    private final Function<ViewMatch, MatchRows.@Nullable Columns> lookUp;
    private Cursor<ViewMatch> main;
    private boolean isDeciding;
    // The rest of a graph whose quota the main scan spent partly on stale matches.
    private @Nullable Cursor<ViewMatch> rest;
    private @Nullable Object key;
    private long seenInGraph;
    private long givenInGraph;
    private long given;

    LiveMatches(
            Config config,
            Function<Options, Cursor<ViewMatch>> scans,
            Function<ViewMatch, MatchRows.@Nullable Columns> lookUp) {
        this.config = config;
        this.scans = scans;
        this.lookUp = lookUp;
        // One match is a decision, which has faster ways. If it turns out stale, the full list takes over.
        isDeciding = config.limit == 1;
        main = scans.apply(config.options().limit(isDeciding ? 1 : Options.NONE));
    }

    @Override
    public @Nullable Live next() {
        while (given < config.limit) {
            ViewMatch match = nextMatch();
            if (match == null) {
                return null;
            }
            MatchRows.Columns columns = lookUp.apply(match);
            if (columns != null) {
                given++;
                givenInGraph++;
                return new Live(key, columns);
            }
            if (isDeciding) {
                isDeciding = false;
                seenInGraph = 0;
                main = scans.apply(config.options().limit(Options.NONE));
            }
        }
        close();
        return null;
    }

    private @Nullable ViewMatch nextMatch() {
        if (config.snapshot != null && seenInGraph == config.limitPerGraph && givenInGraph < seenInGraph) {
            rest = rest == null ? restOfGraph() : rest;
            ViewMatch more = rest.next();
            if (more != null) {
                return more;
            }
        }
        closeRest();
        ViewMatch match = main.next();
        if (match != null && !Objects.equals(match.key(), key)) {
            key = match.key();
            seenInGraph = 0;
            givenInGraph = 0;
        }
        seenInGraph++;
        return match;
    }

    /** In a snapshot a graph's matches come in the same order each time, so those seen can be skipped by number. */
    private Cursor<ViewMatch> restOfGraph() {
        Options options = config.options().limit(Options.NONE).limitPerGraph(Options.NONE);
        Cursor<ViewMatch> again = scans.apply(options.graphs(Collections.singleton(key)));
        for (long skipped = 0; skipped < seenInGraph; skipped++) {
            again.next();
        }
        return again;
    }

    private void closeRest() {
        if (rest != null) {
            rest.close();
            rest = null;
        }
    }

    @Override
    public void close() {
        closeRest();
        main.close();
    }
}
