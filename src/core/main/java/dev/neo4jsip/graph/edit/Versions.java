package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.GraphRange;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes one {@link GraphVersion} from another. Memory is reserved only while the work lasts. */
public final class Versions {

    // Below this, merging would take no less time than reading through the changes ever does.
    private static final long FEW_CHANGES = 2000;
    private static final int ELEMENTS_PER_CHANGE = 100;

    private Versions() {}

    /** As {@link #edited}, but one graph keeps its arrays and gets the changes beside them. */
    public static GraphVersion layered(GraphVersion version, GraphEdit edit, Guard guard) {
        if (version.isCollection) {
            return edited(version, edit, guard);
        }
        EditedGraph before = changesOf(version);
        EditedGraph after = before.after(edit, guard);
        return after.equals(before)
                ? version
                : version.withChanges(after, after.vertexCount(), after.relationshipCount(), after.bytes());
    }

    /** Whether one graph has so many changes beside its arrays that they had better be merged. */
    public static boolean isDueForAMerge(GraphVersion version) {
        return version.changes() instanceof EditedGraph changes
                && changes.changeCount()
                        > Long.getLong("sip.cache.mergeAfter", FEW_CHANGES + version.size() / ELEMENTS_PER_CHANGE);
    }

    /** One edit that has the changes of one graph. */
    public static GraphEdit changesAsEdit(GraphVersion version) {
        return changesOf(version).asEdit();
    }

    /** A later version of one graph, on the arrays that an earlier one was {@code merged} into. Null if it does not come of that one. */
    public static @Nullable GraphVersion rebased(
            GraphVersion later, GraphVersion earlier, GraphVersion merged, Guard guard) {
        Iterable<GraphEdit> edits =
                later.sets().equals(earlier.sets()) ? changesOf(later).editsSince(changesOf(earlier)) : null;
        if (edits == null) {
            return null;
        }
        GraphVersion version = merged;
        for (GraphEdit edit : edits) {
            version = layered(version, edit, guard);
        }
        return version;
    }

    private static EditedGraph changesOf(GraphVersion version) {
        return version.changes() == null ? new EditedGraph(version.layers().get(0)) : (EditedGraph) version.changes();
    }

    /** The version after an edit; the same one if the edit changes nothing. It must have no changes beside its arrays. */
    public static GraphVersion edited(GraphVersion version, GraphEdit edit, Guard guard) {
        Comparator<@Nullable Object> order = version.order();
        Overlay overlay = new Overlay(version, version.parts, edit, order, guard);
        if (overlay.isUntouched()) {
            return version;
        }
        if (!version.isCollection && overlay.addsGraphs()) {
            throw new IllegalArgumentException("An edit of a single graph names another key than " + version.key(0));
        }
        long waste = version.wasted + overlay.bystanders();
        // Merging pays once the overlay, which an edit copies twice, has cost as much as a merge or is no longer small.
        boolean merges = !version.isCollection || 2 * waste > version.size() || 2 * overlay.size() > version.size();
        ResolvedEdit changes = new ResolvedEdit(overlay.gather(merges), edit, order, guard);
        if (changes.isEmpty()) {
            return version;
        }
        GraphSet patched = Patch.apply(changes, guard);
        if (!version.isCollection) {
            return GraphVersion.of(patched, false, order);
        }
        List<GraphRange> next = overlay.partsWith(patched);
        return merges
                ? GraphVersion.of(Splice.of(next, guard), true, order)
                : version.withOverlay(patched, next, waste, changes.old);
    }

    /** The same graphs in one layer, exactly as {@code GraphSetBuilder#buildCanonical} would make it. */
    public static GraphVersion merged(GraphVersion version, Guard guard) {
        if (version.changes() != null) {
            return edited(
                    GraphVersion.of(version.sets().get(0), false, version.order()), changesAsEdit(version), guard);
        }
        return version.layers().size() == 1
                ? version
                : GraphVersion.of(Splice.of(version.parts, guard), version.isCollection, version.order());
    }
}
