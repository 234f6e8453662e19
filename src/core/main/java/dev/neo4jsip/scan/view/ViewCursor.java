package dev.neo4jsip.scan.view;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Match;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import org.jspecify.annotations.Nullable;

/** The matches of a series of views. It holds the memory of one view at a time. */
final class ViewCursor implements Cursor<ViewMatch> {
    /** Makes views as they are needed. */
    interface Series {
        /** The next view, or null after the last. What stays reserved is released when the view is done with. */
        @Nullable
        GraphSet next(Guard guard);

        /** What to look for in the latest view. */
        Pattern pattern();

        default void close() {}
    }

    private record Current(GraphSet view, Cursor<Match> matches) {}

    private final Series views;

    private final Options options;
    private final RefundableGuard account;
    private @Nullable Current current;
    private long left;

    ViewCursor(Series views, long limit, Options options, Guard guard) {
        this.views = views;

        this.options = options;
        account = new RefundableGuard(guard);
        left = limit;
    }

    @Override
    public @Nullable ViewMatch next() {
        ViewMatch row = null;
        try {
            row = left == 0 ? null : find();
            return row;
        } finally {
            if (row == null || --left == 0) {
                close();
            }
        }
    }

    private @Nullable ViewMatch find() {
        while (true) {
            if (current != null) {
                Match match = current.matches().next();
                if (match != null) {
                    return new ViewMatch(current.view(), match);
                }
                leaveView();
            }
            GraphSet view = views.next(account.and(options.deadline()));
            if (view == null) {
                return null;
            }
            if (view.vertexCount() > 0) {
                current = new Current(view, new Scan(view, views.pattern(), options, account).matches());
            }
        }
    }

    private void leaveView() {
        if (current != null) {
            current.matches().close();
            current = null;
        }
        account.release();
    }

    @Override
    public void close() {
        left = 0;
        views.close();
        leaveView();
    }
}
