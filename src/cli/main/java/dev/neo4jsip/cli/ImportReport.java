package dev.neo4jsip.cli;

import dev.neo4jsip.database.DatabaseException;
import dev.neo4jsip.importer.ImportPlace;
import dev.neo4jsip.importer.Importer;
import dev.neo4jsip.importer.Layout;
import java.util.concurrent.CancellationException;

/** Puts into words what an import has stored. Graphs are counted from the first that {@code --skip} leaves in. */
final class ImportReport {
    private final Importer importer;
    private final boolean isOfGraphs;
    private final long skip;
    private final long graphs;

    ImportReport(Importer importer, Layout layout, long skip, long graphs) {
        this.importer = importer;
        isOfGraphs = layout == Layout.GRAPHS;
        this.skip = skip;
        this.graphs = graphs;
    }

    boolean isResumed() {
        return hasStored(importer.start());
    }

    String resumption() {
        ImportPlace start = importer.start();
        return "Going on with an import that stopped after " + (start.graph() - skip) + " of " + all()
                + (start.elements() == 0 ? "." : " and part of the next.");
    }

    String success(long nodes, long relationships) {
        long stored = importer.place().graph() - importer.start().graph();
        if (stored == 0) {
            return "All " + all() + " were stored already";
        }
        return isOfGraphs
                ? "Stored " + stored + " graphs (" + positions() + ") with " + nodes + " nodes and " + relationships
                        + " relationships"
                : "Stored " + stored + " molecules as :Molecule nodes";
    }

    private String all() {
        return graphs + (isOfGraphs ? " graphs" : " molecules");
    }

    /** Asks the database first, since a commit may have taken effect without an answer. */
    String failure() {
        ImportPlace place;
        try {
            place = importer.settle();
        } catch (DatabaseException | CancellationException e) {
            return "Could not find out what is stored: at least "
                    + (importer.place().graph() - skip) + " of " + all()
                    + (isOfGraphs ? " are, and one may be stored in part" : " are")
                    + ". Run the same command again: it goes on from what"
                    + " is stored, and stores nothing twice.";
        }
        if (!hasStored(place)) {
            return "Nothing was stored.";
        }
        String whole = "Stored " + (place.graph() - skip) + " of " + all();
        if (isOfGraphs && place.graph() > importer.start().graph()) {
            whole += ", each whole (" + (isResumed() ? "in this run, " : "") + positions() + ")";
        }
        if (place.elements() > 0) {
            return whole + ". Graph " + place.position() + " is stored only in part (" + place.elements()
                    + " nodes and relationships), so searches of it miss matches. To go on, run the same command again.";
        }
        return whole + ". To go on, run the same command again; if you change the files first, add --skip "
                + place.graph();
    }

    private boolean hasStored(ImportPlace place) {
        return place.graph() > skip || place.elements() > 0;
    }

    private String positions() {
        long first = importer.start().position();
        long second = importer.positionAfter(first);
        long last = importer.place().position() - 1;
        if (second == first + 1) {
            return "graph " + first + " to " + last;
        }
        return "graph " + first + (last < second ? "" : ", and " + second + " to " + last);
    }
}
