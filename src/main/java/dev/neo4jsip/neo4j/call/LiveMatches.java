package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Match;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import java.util.Collections;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A scan's matches that hold in the live data. The limits count those, so a stale match never uses one up. */
final class LiveMatches implements Cursor<LiveMatches.Live> {
    record Live(int graph, Entities entities) {}

    private final GraphSet graphs;
    private final Config config;
    private final Function<Options, Scan> scans;
    private final Function<Match, @Nullable Entities> lookUp;
    private Cursor<Match> main;
    private boolean isDeciding;
    // The rest of a graph whose quota the main scan spent partly on stale matches.
    private @Nullable Cursor<Match> rest;
    private int graph = -1;
    private long seenInGraph;
    private long givenInGraph;
    private long given;

    LiveMatches(
            GraphSet graphs, Config config, Function<Options, Scan> scans, Function<Match, @Nullable Entities> lookUp) {
        this.graphs = graphs;
        this.config = config;
        this.scans = scans;
        this.lookUp = lookUp;
        // One match is a decision, which has faster ways. If it turns out stale, the full list takes over.
        isDeciding = config.limit == 1;
        main = scans.apply(config.options().limit(isDeciding ? 1 : Options.NONE))
                .matches();
    }

    @Override
    public @Nullable Live next() {
        while (given < config.limit) {
            Match match = nextMatch();
            if (match == null) {
                return null;
            }
            Entities entities = lookUp.apply(match);
            if (entities != null) {
                given++;
                givenInGraph++;
                return new Live(graph, entities);
            }
            if (isDeciding) {
                isDeciding = false;
                graph = -1;
                seenInGraph = 0;
                main = scans.apply(config.options().limit(Options.NONE)).matches();
            }
        }
        close();
        return null;
    }

    private @Nullable Match nextMatch() {
        if (seenInGraph == config.limitPerGraph && givenInGraph < seenInGraph) {
            rest = rest == null ? restOfGraph() : rest;
            Match more = rest.next();
            if (more != null) {
                return more;
            }
        }
        closeRest();
        Match match = main.next();
        if (match != null && match.graph() != graph) {
            graph = match.graph();
            seenInGraph = 0;
            givenInGraph = 0;
        }
        seenInGraph++;
        return match;
    }

    /** A graph's matches come in the same order each time, so those seen can be skipped by number. */
    private Cursor<Match> restOfGraph() {
        Options options = config.options().limit(Options.NONE).limitPerGraph(Options.NONE);
        Cursor<Match> again = scans.apply(options.graphs(Collections.singleton(graphs.key(graph))))
                .matches();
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
