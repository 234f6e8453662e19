package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A set read one element at a time, through whatever lies over it. This class has nothing there. A subclass adds <em>own</em>
 * vertices and relationships, which are numbered on from the base's, takes some away, and gives some vertices other values.
 * The labels of a vertex and all of a relationship stay the same for as long as it has its number. Not a stable part of the interface.
 */
public class LayeredGraph {
    /** Where a relationship lies. */
    public record Link(int number, int start, int end, String type) {
        public int otherEnd(int vertex) {
            return start == vertex ? end : start;
        }
    }

    /** The relationships of a vertex that a step may take. With null for {@code types}, they may have any. */
    public record Wanted(@Nullable Set<String> types, boolean leaving, boolean entering) {
        public static final Wanted ALL = new Wanted(null, true, true);

        public boolean takes(Link link, int vertex) {
            return ((leaving && link.start() == vertex) || (entering && link.end() == vertex))
                    && (types == null || types.contains(link.type()));
        }
    }

    /** The values that lie over the base, by key, as far as a plan depends on them. */
    public record Spreads(Map<String, OrderKeys.Spread> ofVertices, Map<String, OrderKeys.Spread> ofRelationships) {
        public static final Spreads NONE = new Spreads(Map.of(), Map.of());

        public Map<String, OrderKeys.Spread> of(boolean isNode) {
            return isNode ? ofVertices : ofRelationships;
        }

        /** The same object if it has room for the spread already. */
        public Spreads with(boolean isNode, String key, OrderKeys.Spread more) {
            OrderKeys.Spread known = of(isNode).get(key);
            OrderKeys.Spread joined = known == null ? more : known.join(more);
            if (joined.equals(known)) {
                return this;
            }
            Map<String, OrderKeys.Spread> wider = new HashMap<>(of(isNode));
            wider.put(key, joined.withRoom());
            return isNode ? new Spreads(wider, ofRelationships) : new Spreads(ofVertices, wider);
        }
    }

    /** Ends a search that needs far more than the surroundings of a few elements. It can be repeated on merged arrays. */
    public static final class TooWide extends RuntimeException {
        private static final long serialVersionUID = 1;

        public TooWide() {
            super("The search is too wide for this source", null, false, false);
        }
    }

    public final GraphSet base;

    public LayeredGraph(GraphSet base) {
        this.base = base;
    }

    /** Above the number of every vertex, also of those that are gone. */
    public int endOfVertices() {
        return base.vertexCount();
    }

    public Spreads spreads() {
        return Spreads.NONE;
    }

    /** False only if no two relationships join the same vertices. */
    public boolean mayHaveParallels() {
        return base.memo().get(Adjacency.class, Boolean.class, base.adjacency()::hasParallels);
    }

    /** Whether an element that has a number has been taken away. A vertex goes with its relationships. */
    public boolean isGone(boolean isNode, int element) {
        return false;
    }

    /** The own vertices, and those of the base that have other values. Some may be gone. */
    public IntList writtenVertices() {
        return IntList.of();
    }

    /** Whether a vertex of the base has just the relationships that it has there. */
    public boolean keepsItsList(int vertex) {
        return true;
    }

    /** At least the wanted ones among a vertex's own relationships, each once; with an {@code other} that is not -1, those that lead there. */
    public List<Link> ownLinks(int vertex, int other, Wanted wanted) {
        return List.of();
    }

    public long idOf(boolean isNode, int element) {
        return isNode ? base.vertexId(element) : base.relationshipId(element);
    }

    /** Those that are not gone. The first call sorts the base's ids. */
    public int[] withId(boolean isNode, long id) {
        return (isNode ? base.vertices() : base.relationships()).ids().find(id);
    }

    public Set<String> labelsOf(int vertex) {
        return base.groups().labels(base.groups().vertexKind[vertex]);
    }

    public Link linkOf(int relationship) {
        Adjacency lists = base.adjacency();
        int lower = lists.lowerEndOf(relationship);
        int slot = lists.slotOf(lower, relationship);
        Bundle bundle = lists.bundle(lists.edgeKind[slot]);
        int run = 0;
        for (int end = lists.firstRelationship[slot] + bundle.count(0); end <= relationship; ) {
            end += bundle.count(++run);
        }
        return linkIn(lower, slot, run, relationship);
    }

    private Link linkIn(int owner, int slot, int run, int relationship) {
        Adjacency lists = base.adjacency();
        Bundle bundle = lists.bundle(lists.edgeKind[slot]);
        boolean leaves = bundle.leaves(run, lists.edgeKind[slot]);
        return new Link(
                relationship,
                leaves ? owner : lists.neighbour[slot],
                leaves ? lists.neighbour[slot] : owner,
                base.types().get(bundle.type(run)));
    }

    /** {@code column} is the base's for the key. */
    public @Nullable Object valueOf(boolean isNode, int element, String key, Properties.Column column) {
        return column.get(element);
    }

    /** Those of an element that are not null. */
    public Map<String, Object> valuesOf(boolean isNode, int element) {
        return base.properties(isNode).valuesOf(element);
    }

    /** The wanted relationships of a vertex; with an {@code other} that is not -1, only those that lead there. */
    public final List<Link> links(int vertex, int other, Wanted wanted) {
        List<Link> links = new ArrayList<>();
        Adjacency lists = base.adjacency();
        if (vertex < base.vertexCount()) {
            int first = other < 0 ? lists.start[vertex] : lists.slot(vertex, other);
            for (int slot = first, end = other < 0 ? lists.start[vertex + 1] : first + 1;
                    slot >= 0 && slot < end;
                    slot++) {
                Bundle bundle = lists.bundle(lists.edgeKind[slot]);
                for (int run = 0, r = lists.firstRelationship[slot]; run < bundle.runCount(); run++) {
                    for (int i = 0; i < bundle.count(run); i++, r++) {
                        links.add(linkIn(vertex, slot, run, r));
                    }
                }
            }
        }
        links.addAll(ownLinks(vertex, other, wanted));
        links.removeIf(link -> !wanted.takes(link, vertex)
                || (other >= 0 && link.otherEnd(vertex) != other)
                || isGone(false, link.number()));
        return links;
    }

    /** Those with any of some ids, ascending. */
    public final int[] withIds(boolean isNode, Collection<Long> ids) {
        IntArrayList found = new IntArrayList(ids.size());
        for (long id : ids) {
            found.addElements(found.size(), withId(isNode, id));
        }
        found.unstableSort(null);
        return found.toIntArray();
    }

    /** The vertices that at most so many wanted relationships lead to from some others, which come first. */
    public final IntList around(IntList sources, long steps, Wanted wanted, Guard guard) {
        IntList found = new IntArrayList();
        IntSet seen = new IntOpenHashSet();
        sources.intStream().filter(seen::add).forEach(found::add);
        int next = 0;
        for (long step = 0; step < steps && next < found.size(); step++) {
            for (int end = found.size(); next < end; next++) {
                guard.check();
                int vertex = found.getInt(next);
                for (Link link : links(vertex, -1, wanted)) {
                    if (seen.add(link.otherEnd(vertex))) {
                        found.add(link.otherEnd(vertex));
                    }
                }
            }
        }
        return found;
    }
}
