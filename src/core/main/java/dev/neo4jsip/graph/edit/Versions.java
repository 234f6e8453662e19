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
    private Versions() {}

    /** The version after an edit; the same one if the edit changes nothing. */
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
        return version.layers().size() == 1
                ? version
                : GraphVersion.of(Splice.of(version.parts, guard), version.isCollection, version.order());
    }
}
