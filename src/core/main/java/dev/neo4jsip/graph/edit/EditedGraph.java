package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.graph.OrderKeys;
import dev.neo4jsip.graph.Properties;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One graph with the edits since its arrays were made beside them. An edit costs what it changes, and gives another such graph;
 * once it is made, none changes again. A vertex that gets other labels, and a relationship that gets other values, get a new number.
 */
public final class EditedGraph extends LayeredGraph {
    // Its state, its places in the tries, and the edit that brought it.
    private static final long BYTES_PER_CHANGE = 600;

    private record Own(Link link, GraphEdit.Relationship state) {}

    private record History(GraphEdit edit, @Nullable History earlier) {}

    // Own vertices, and those of the base with other values.
    private SparseMap<GraphEdit.Vertex> vertices = new SparseMap<>();
    private SparseMap<Own> relationships = new SparseMap<>();
    // By vertex whose relationships have changed: its own ones.
    private SparseMap<List<Link>> lists = new SparseMap<>();
    // These two are by the key that keyOf gives.
    private SparseMap<Boolean> gone = new SparseMap<>();
    private SparseMap<int[]> ownById = new SparseMap<>();
    private Spreads spreads = Spreads.NONE;
    private @Nullable History history;
    private int endOfVertices;
    private int endOfRelationships;
    private int goneVertices;
    private int goneRelationships;
    private boolean addsParallels;
    private long changes;
    private long valueBytes;

    EditedGraph(GraphSet base) {
        super(base);
        endOfVertices = base.vertexCount();
        endOfRelationships = base.relationshipCount();
    }

    private EditedGraph(EditedGraph earlier) {
        super(earlier.base);
        vertices = earlier.vertices;
        relationships = earlier.relationships;
        lists = earlier.lists;
        gone = earlier.gone;
        ownById = earlier.ownById;
        spreads = earlier.spreads;
        history = earlier.history;
        endOfVertices = earlier.endOfVertices;
        endOfRelationships = earlier.endOfRelationships;
        goneVertices = earlier.goneVertices;
        goneRelationships = earlier.goneRelationships;
        addsParallels = earlier.addsParallels;
        changes = earlier.changes;
        valueBytes = earlier.valueBytes;
    }

    /** The same object if the edit changes nothing. */
    EditedGraph after(GraphEdit edit, Guard guard) {
        EditedGraph next = new EditedGraph(this);
        next.new Editor(guard).apply(edit);
        if (next.changes == changes) {
            return this;
        }
        next.changes = Math.max(next.changes, changes + edit.size());
        next.history = new History(edit, history);
        return next;
    }

    /** The edits that led here from an earlier graph on the same base, the oldest first. Null if it is no earlier one. */
    @SuppressWarnings("ReferenceEquality")
    @Nullable
    Iterable<GraphEdit> editsSince(EditedGraph earlier) {
        Deque<GraphEdit> edits = new ArrayDeque<>();
        for (History at = history; at != earlier.history; at = at.earlier()) {
            if (at == null) {
                return null;
            }
            edits.push(at.edit());
        }
        return edits;
    }

    /** One edit that makes it of its base. */
    GraphEdit asEdit() {
        GraphEdit edit = new GraphEdit();
        gone.forEach((unused, key) -> {
            int element = (int) (key >> 1);
            if (key == keyOf(true, element) && element < base.vertexCount()) {
                edit.removeVertex(base.vertexId(element));
            } else if (key == keyOf(false, element) && element < base.relationshipCount()) {
                Link link = linkOf(element);
                edit.removeRelationship(base.relationshipId(element), idOf(true, link.start()), idOf(true, link.end()));
            }
        });
        vertices.forEach((state, vertex) -> {
            if (!isGone(true, (int) vertex)) {
                edit.vertices.put(state.id(), state);
            }
        });
        relationships.forEach((own, number) -> {
            if (!isGone(false, (int) number)) {
                edit.put(own.state());
            }
        });
        return edit;
    }

    /** Roughly the elements that edits have touched. */
    public long changeCount() {
        return changes;
    }

    long bytes() {
        return BYTES_PER_CHANGE * changes + valueBytes;
    }

    int vertexCount() {
        return endOfVertices - goneVertices;
    }

    int relationshipCount() {
        return endOfRelationships - goneRelationships;
    }

    private static long keyOf(boolean isNode, long number) {
        return Long.rotateLeft(number, 1) ^ (isNode ? 0 : 1);
    }

    @Override
    public int endOfVertices() {
        return endOfVertices;
    }

    @Override
    public Spreads spreads() {
        return spreads;
    }

    @Override
    public boolean mayHaveParallels() {
        return addsParallels || super.mayHaveParallels();
    }

    @Override
    public boolean isGone(boolean isNode, int element) {
        return gone.get(keyOf(isNode, element)) != null;
    }

    @Override
    public IntList writtenVertices() {
        IntList written = new IntArrayList();
        vertices.forEach((unused, vertex) -> written.add((int) vertex));
        return written;
    }

    @Override
    public boolean keepsItsList(int vertex) {
        return lists.get(vertex) == null;
    }

    @Override
    public List<Link> ownLinks(int vertex, int other, Wanted wanted) {
        List<Link> own = Objects.requireNonNullElse(lists.get(vertex), List.of());
        List<Link> theirs = other < 0 || own.isEmpty() ? own : Objects.requireNonNullElse(lists.get(other), List.of());
        return theirs.size() < own.size() ? theirs : own;
    }

    @Override
    public long idOf(boolean isNode, int element) {
        if (isInTheBase(isNode, element)) {
            return super.idOf(isNode, element);
        }
        return isNode ? ownVertex(element).id() : own(element).state().id();
    }

    @Override
    public int[] withId(boolean isNode, long id) {
        int[] found = super.withId(isNode, id);
        int[] own = ownById.get(keyOf(isNode, id));
        if (own == null && (found.length == 0 || (found.length == 1 && !isGone(isNode, found[0])))) {
            return found;
        }
        IntArrayList all = new IntArrayList(found);
        all.addElements(0, own == null ? new int[0] : own);
        all.removeIf(element -> isGone(isNode, element) || idOf(isNode, element) != id);
        return all.toIntArray();
    }

    @Override
    public Set<String> labelsOf(int vertex) {
        return isInTheBase(true, vertex)
                ? super.labelsOf(vertex)
                : ownVertex(vertex).labels();
    }

    @Override
    public Link linkOf(int relationship) {
        return isInTheBase(false, relationship)
                ? super.linkOf(relationship)
                : own(relationship).link();
    }

    @Override
    public @Nullable Object valueOf(boolean isNode, int element, String key, Properties.Column column) {
        Map<String, Object> written = writtenValues(isNode, element);
        return written == null ? column.get(element) : written.get(key);
    }

    @Override
    public Map<String, Object> valuesOf(boolean isNode, int element) {
        Map<String, Object> written = writtenValues(isNode, element);
        return written == null ? super.valuesOf(isNode, element) : written;
    }

    private @Nullable Map<String, Object> writtenValues(boolean isNode, int element) {
        if (!isNode) {
            return isInTheBase(false, element) ? null : own(element).state().properties();
        }
        GraphEdit.Vertex state = vertices.get(element);
        return state == null ? null : state.properties();
    }

    private boolean isInTheBase(boolean isNode, int element) {
        return element < (isNode ? base.vertexCount() : base.relationshipCount());
    }

    private GraphEdit.Vertex ownVertex(int vertex) {
        return Objects.requireNonNull(vertices.get(vertex));
    }

    private Own own(int relationship) {
        return Objects.requireNonNull(relationships.get(relationship));
    }

    /** Writes one edit into a graph that nobody else has yet. */
    private final class Editor {
        private final Guard guard;
        // The lists that it has copied, and so may write to.
        private final Int2ObjectMap<List<Link>> copied = new Int2ObjectOpenHashMap<>(2);

        Editor(Guard guard) {
            this.guard = guard;
        }

        void apply(GraphEdit edit) {
            edit.vertices.values().forEach(this::put);
            for (GraphEdit.Place place : edit.removals) {
                Link link = find(place.id(), vertexWith(place.lowerId()), vertexWith(place.higherId()));
                if (link != null) {
                    remove(link);
                }
            }
            edit.relationships.values().forEach(this::put);
            copied.values().forEach(list -> list.removeIf(link -> isGone(false, link.number())));
        }

        private void put(GraphEdit.Vertex state) {
            if (state.graphKeys().stream().anyMatch(key -> !Objects.equals(key, base.key(0)))) {
                throw new IllegalArgumentException("An edit of a single graph names another key than " + base.key(0));
            }
            int vertex = vertexWith(state.id());
            boolean stays = !state.graphKeys().isEmpty();
            if (vertex >= 0 && stays && labelsOf(vertex).equals(state.labels())) {
                if (!valuesOf(true, vertex).equals(state.properties())) {
                    vertices = vertices.with(vertex, state);
                    note(true, state.properties());
                }
                return;
            }
            List<GraphEdit.Relationship> kept = new ArrayList<>(0);
            if (vertex >= 0) {
                for (Link link : links(vertex, -1, Wanted.ALL)) {
                    if (stays) {
                        kept.add(GraphEdit.stateOf(link, EditedGraph.this));
                    }
                    remove(link);
                }
                takeAway(true, vertex);
                goneVertices++;
            }
            if (stays) {
                vertices = vertices.with(endOfVertices, state);
                enter(true, state.id(), endOfVertices++, state.properties());
                kept.forEach(this::put);
            }
        }

        private void put(GraphEdit.Relationship state) {
            int start = vertexWith(state.startId());
            int end = vertexWith(state.endId());
            Link old = find(state.id(), start, end);
            if (start < 0
                    || end < 0
                    || (old != null
                            && old.start() == start
                            && old.type().equals(state.type())
                            && valuesOf(false, old.number()).equals(state.properties()))) {
                return;
            }
            if (old != null) {
                remove(old);
            }
            addsParallels = mayHaveParallels() || !links(start, end, Wanted.ALL).isEmpty();
            Link link = new Link(endOfRelationships++, start, end, state.type());
            relationships = relationships.with(link.number(), new Own(link, state));
            enter(false, state.id(), link.number(), state.properties());
            listOf(start).add(link);
            if (start != end) {
                listOf(end).add(link);
            }
        }

        private int vertexWith(long id) {
            int[] found = withId(true, id);
            return found.length == 0 ? -1 : found[0];
        }

        private @Nullable Link find(long id, int one, int other) {
            if (one < 0 || other < 0) {
                return null;
            }
            for (int number : Objects.requireNonNullElse(ownById.get(keyOf(false, id)), new int[0])) {
                Link link = linkOf(number);
                if (!isGone(false, number)
                        && (link.start() == one || link.end() == one)
                        && link.otherEnd(one) == other) {
                    return link;
                }
            }
            int inTheBase = isInTheBase(true, Math.max(one, other))
                    ? ResolvedEdit.find(base, id, new ResolvedEdit.Ends(one, other), null)
                    : -1;
            return inTheBase < 0 || isGone(false, inTheBase) ? null : linkOf(inTheBase);
        }

        private void remove(Link link) {
            takeAway(false, link.number());
            goneRelationships++;
            listOf(link.start());
            listOf(link.end());
        }

        private void takeAway(boolean isNode, int element) {
            gone = gone.with(keyOf(isNode, element), true);
            note(isNode, Map.of());
        }

        private void enter(boolean isNode, long id, int element, Map<String, Object> values) {
            IntArrayList numbers =
                    new IntArrayList(Objects.requireNonNullElse(ownById.get(keyOf(isNode, id)), new int[0]));
            numbers.removeIf(other -> isGone(isNode, other));
            numbers.add(element);
            ownById = ownById.with(keyOf(isNode, id), numbers.toIntArray());
            note(isNode, values);
        }

        private void note(boolean isNode, Map<String, Object> values) {
            guard.checkAtStep((int) ++changes);
            values.forEach((key, value) -> {
                spreads = spreads.with(isNode, key, OrderKeys.Spread.of(value));
                valueBytes += Properties.bytesOf(value);
            });
        }

        private List<Link> listOf(int vertex) {
            List<Link> list = copied.get(vertex);
            if (list == null) {
                list = new ArrayList<>(ownLinks(vertex, -1, Wanted.ALL));
                copied.put(vertex, list);
                lists = lists.with(vertex, list);
            }
            return list;
        }
    }
}
