package dev.neo4jsip.scan.view;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Hit;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The graphs of a collection that have a match, a few to a view. Which those are does not depend on any order, so it is
 * decided on the source. Batches start small, so that a hard graph seldom delays the rows before it.
 */
final class GraphBatches implements ViewCursor.Series {
    private static final int NONE = -1;
    private static final int HITS_PER_BATCHED_GRAPH = 8;
    private static final int MOST_ELEMENTS = 1 << 15;

    private final GraphVersion data;
    private final Pattern pattern;
    private final Options deciding;
    private final Function<Guard, SubgraphCopier> excerpts;
    private final RefundableGuard account;
    private @Nullable Cursor<Hit> search;
    private boolean decidesSingly;
    private int lastDecided = NONE;
    private int hits;

    GraphBatches(
            GraphVersion data,
            Pattern pattern,
            Options options,
            Function<Guard, SubgraphCopier> excerpts,
            Guard guard) {
        this.data = data;
        this.pattern = pattern;
        this.excerpts = excerpts;
        deciding = options.copy().limit(Options.NONE);
        account = new RefundableGuard(guard);
    }

    @Override
    public @Nullable GraphSet next(Guard guard) {
        SubgraphCopier batch = excerpts.apply(guard);
        int most = Math.max(1, hits / HITS_PER_BATCHED_GRAPH);
        for (int graphs = 0; graphs < most && batch.size() < MOST_ELEMENTS; graphs++) {
            int graph = nextHit();
            if (graph == NONE) {
                break;
            }
            hits++;
            batch.addGraph(data.layerOf(graph), data.localGraph(graph));
        }
        return batch.size() == 0 ? null : batch.build();
    }

    @Override
    public Pattern pattern() {
        return pattern;
    }

    /**
     * A graph in which a condition fails for a match counts as a hit. Whether the search meets that match depends on the
     * source, so it is left to the listing to raise the error, after the rows that come before it.
     */
    private int nextHit() {
        if (!decidesSingly) {
            search = search == null ? new Scan(data, pattern, deciding, account).search() : search;
            try {
                Hit hit = search.next();
                lastDecided = hit == null ? data.graphCount() : hit.graph();
                return hit == null ? NONE : lastDecided;
            } catch (PatternException inSomeLaterGraph) {
                close();
                decidesSingly = true;
            }
        }
        while (++lastDecided < data.graphCount()) {
            if (deciding.picks(data.key(lastDecided)) && isHit(lastDecided)) {
                return lastDecided;
            }
        }
        return NONE;
    }

    private boolean isHit(int graph) {
        try (account) {
            SubgraphCopier alone = excerpts.apply(account.and(deciding.deadline()));
            alone.addGraph(data.layerOf(graph), data.localGraph(graph));
            try (Cursor<Hit> found = new Scan(alone.build(), pattern, deciding, account).search()) {
                return found.next() != null;
            }
        } catch (PatternException forAMatch) {
            return true;
        }
    }

    @Override
    public void close() {
        if (search != null) {
            search.close();
        }
        account.release();
    }
}
