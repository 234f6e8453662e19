package dev.neo4jsip.cli;

import java.io.PrintWriter;
import java.util.Locale;

/** A progress bar: redrawn in place on a terminal, and a line for each tenth elsewhere. */
final class Progress {
    private static final int WIDTH = 30;

    private final PrintWriter err;
    private final String title;
    private final long total;

    @SuppressWarnings("SystemConsoleNull") // Its replacement needs Java 22; a wrong guess only adds carriage returns.
    private final boolean redraws = System.console() != null;

    private long done;
    private long shown = -1;

    Progress(PrintWriter err, String title, long total) {
        this.err = err;
        this.title = title;
        this.total = Math.max(1, total);
    }

    void advance(long amount) {
        done += amount;
        long percent = Math.min(100, 100 * done / total);
        long step = redraws ? percent : percent / 10;
        if (step != shown) {
            shown = step;
            int filled = (int) (WIDTH * percent / 100);
            String bar = "#".repeat(filled) + ".".repeat(WIDTH - filled);
            err.printf(Locale.ROOT, "%s%s [%s] %3d%%", redraws ? "\r" : "", title, bar, percent);
            err.print(redraws && percent < 100 ? "" : System.lineSeparator());
            err.flush();
        }
    }

    /** Ends the line of a bar that stopped short. */
    void end() {
        if (redraws && shown >= 0 && shown < 100) {
            err.println();
            err.flush();
        }
    }
}
