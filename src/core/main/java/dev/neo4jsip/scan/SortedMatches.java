package dev.neo4jsip.scan;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.pattern.Body;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a search near a few elements of one graph: the shortest first, and then by their ids. That order depends on no plan
 * and no source. It gives one length after another, and stops before the one with which the matches become many. Whether they do
 * depends on no source either. Not a stable part of the interface.
 */
public final class SortedMatches implements Cursor<StoredMatch> {
    private static final long MOST_BYTES = 2_000_000;

    private final Cursor<Match> choices;
    private final LayeredGraph graph;
    private final @Nullable Object key;
    private final Body body;
    private final Parallel parallel;
    private final Guard guard;
    private Iterator<StoredMatch> ready = Collections.emptyIterator();
    private @Nullable Match ahead;
    private long left;
    private int lengthOfTheRest = Integer.MAX_VALUE;
    private boolean isOver;

    /** The options must be {@link Options#near}. Their limits do not apply. */
    public SortedMatches(GraphVersion graphs, Pattern pattern, Options options, Guard guard) {
        choices = new Scan(
                        graphs,
                        pattern,
                        options.copy()
                                .parallel(Parallel.EACH)
                                .limit(Options.NONE)
                                .limitPerGraph(Options.NONE),
                        guard)
                .matchesByLength();
        graph = graphs.layeredGraphs().get(0);
        key = graphs.key(0);
        body = pattern.body();
        parallel = options.parallel;
        this.guard = guard;
        left = options.tuning.scaled(MOST_BYTES);
    }

    @Override
    public @Nullable StoredMatch next() {
        while (!ready.hasNext() && !isOver) {
            ready = StoredMatch.rowsOf(nextLength(), parallel).iterator();
        }
        return ready.hasNext() ? ready.next() : null;
    }

    @SuppressWarnings("ReferenceEquality")
    private List<StoredMatch> nextLength() {
        List<StoredMatch> found = new ArrayList<>();
        int length = -1;
        for (Match match = ahead != null ? ahead : choices.next();
                match != WalkLister.END_OF_A_LENGTH;
                match = choices.next()) {
            ahead = null;
            if (match == null) {
                close();
                return found;
            }
            int own = body.lengthOf(match.pattern());
            if (length >= 0 && own > length) {
                ahead = match;
                return found;
            }
            length = own;
            StoredMatch stored = StoredMatch.of(match, key, graph);
            guard.reserve(stored.bytes());
            left -= stored.bytes();
            if (left < 0) {
                lengthOfTheRest = length;
                close();
                return new ArrayList<>();
            }
            found.add(stored);
        }
        return found;
    }

    /** After its last row: whether there are further ones. */
    public boolean hasLeftSomeOut() {
        return lengthOfTheRest < Integer.MAX_VALUE;
    }

    /** Its rows, and then any that it has left out, in the order of a list of all. */
    public Cursor<MatchIds> thenTheRestOf(Supplier<Cursor<? extends MatchIds>> all) {
        return new Cursor<>() {
            private @Nullable Cursor<MatchIds> rest;

            @Override
            public @Nullable MatchIds next() {
                MatchIds own = SortedMatches.this.next();
                if (own != null || !hasLeftSomeOut()) {
                    return own;
                }
                rest = rest != null
                        ? rest
                        : all.get().map(match -> body.lengthOf(match.pattern()) >= lengthOfTheRest ? match : null);
                return rest.next();
            }

            @Override
            public void close() {
                SortedMatches.this.close();
                if (rest != null) {
                    rest.close();
                }
            }
        };
    }

    @Override
    public void close() {
        isOver = true;
        choices.close();
    }
}
