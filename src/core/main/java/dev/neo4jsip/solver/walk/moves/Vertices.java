package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.values.StoredEntity;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives a node each vertex of the graph that it can have, in ascending order. */
public final class Vertices extends Move {
    /** Narrows the candidates in a range to an ascending list. */
    @FunctionalInterface
    public interface Source {
        /** False if it cannot, so that the whole range has to be tried. */
        boolean list(int first, int end, IntArrayList into);

        /** One of the {@link Shared#bound} lists. */
        static Source bound(int list, Frame frame) {
            int[] all = frame.shared.bound(list);
            return (first, end, into) -> {
                int from = Adjacency.seek(all, 0, all.length, first);
                into.addElements(0, all, from, Adjacency.seek(all, from, all.length, end) - from);
                return true;
            };
        }

        /** The vertices within some steps of the elements that a match has to contain. */
        static Source aroundTheContained(long steps, LayeredGraph.Wanted wanted, Frame frame) {
            return (first, end, into) -> {
                IntArrayList sources = new IntArrayList(frame.shared.bound(Shared.CONTAINED_NODES));
                for (int relationship : frame.shared.bound(Shared.CONTAINED_RELATIONSHIPS)) {
                    sources.add(frame.layered.linkOf(relationship).start());
                }
                // They need not have the labels of the node that is looked for.
                sources.removeIf(vertex -> vertex < frame.firstVertex || vertex >= frame.endVertex);
                GrowingReservation memory = new GrowingReservation();
                into.addAll(frame.layered.around(sources, steps, wanted, () -> {
                    frame.spend(WORK_OF_A_LIST);
                    memory.add(BYTES_PER_VERTEX);
                }));
                into.removeIf(vertex -> vertex < first || vertex >= end);
                into.unstableSort(null);
                return true;
            };
        }

        /** The relationship that an expression gives, or those in its list, in the place of vertices. */
        static Source givenRelationships(Expression wanted, Frame frame) {
            Supplier<@Nullable Object> values = frame.compile(wanted);
            return (first, end, into) -> {
                Object value = values.get();
                for (Object item : value instanceof List<?> list ? list : Collections.singleton(value)) {
                    frame.spend(2);
                    if (item instanceof StoredEntity entity && !entity.isNode()) {
                        into.addElements(
                                into.size(),
                                frame.shared.elements.byId && (entity.position() < 0 || frame.graphs.graphCount() > 1)
                                        ? frame.layered.withId(false, entity.id())
                                        : new int[] {entity.position()});
                    }
                }
                into.removeIf(relationship -> relationship < 0);
                into.unstableSort(null);
                return true;
            };
        }

        /** The vertices of one or two other nodes. */
        static Source copied(int[] nodes, Frame frame) {
            return (first, end, into) -> {
                int one = frame.nodes[nodes[0]];
                int other = frame.nodes[nodes[nodes.length - 1]];
                into.add(Math.min(one, other));
                if (one != other) {
                    into.add(Math.max(one, other));
                }
                return true;
            };
        }

        /** The node that an expression gives, or those in its list. */
        static Source given(Expression wanted, Frame frame) {
            Supplier<@Nullable Object> values = frame.compile(wanted);
            return (first, end, into) -> {
                Object value = values.get();
                for (Object item : value instanceof List<?> list ? list : Collections.singleton(value)) {
                    frame.spend(2);
                    int vertex = frame.vertexOf(item);
                    if (vertex >= first && vertex < end) {
                        into.add(vertex);
                    }
                }
                into.unstableSort(null);
                return !(value instanceof Failure);
            };
        }

        /** Those whose property may equal a value, or one of the items of a list. */
        static Source byValue(ValueIndex index, Expression wanted, boolean isList, Frame frame) {
            Supplier<@Nullable Object> values = frame.compile(wanted);
            return (first, end, into) -> {
                long[] entries = index.entries.pay(Math.min(end, frame.graphs.vertexCount()) - first);
                Object value = entries == null ? null : values.get();
                if (entries == null || value instanceof Failure) {
                    return false;
                }
                for (Object item : isList && value instanceof List<?> list ? list : Collections.singleton(value)) {
                    frame.spend(Integer.SIZE);
                    if (item != null) {
                        ValueIndex.find(entries, item, first, end, into);
                    }
                }
                into.addAll(frame.layered.writtenVertices());
                into.unstableSort(null);
                return true;
            };
        }
    }

    private static final int STRETCH = 1024;
    private static final int WORK_OF_A_LIST = 200;
    private static final int BYTES_PER_VERTEX = 32;

    private final int node;
    private final Kinds kinds;
    private final @Nullable Source source;
    private final boolean isRoot;
    private final Filter filter;
    private final Frame frame;
    private final IntArrayList listed = new IntArrayList();
    private boolean isListed;
    private int at;
    private int end;
    // Whether the own vertices of a live graph are still to come.
    private boolean hasOwn;

    /** A root takes only the frame's share of the vertices. */
    public Vertices(int node, Kinds kinds, @Nullable Source source, boolean isRoot, List<Check> checks, Frame frame) {
        this.node = node;
        this.kinds = kinds;
        this.source = source;
        this.isRoot = isRoot;
        this.frame = frame;
        filter = new Filter(checks, frame);
    }

    @Override
    public void start() {
        at = Math.max(kinds.first, frame.firstVertex);
        end = Math.max(at, Math.min(kinds.end, frame.endVertex));
        if (isRoot && frame.shares > 1) {
            long size = (long) end - at;
            end = at + (int) (size * (frame.share + 1) / frame.shares);
            at += (int) (size * frame.share / frame.shares);
        }
        listed.clear();
        hasOwn = frame.shared.elements.isLive;
        isListed = source != null
                && (hasOwn ? source.list(0, frame.endVertex, listed) : (at < end && source.list(at, end, listed)));
        hasOwn &= !isListed;
        if (isListed) {
            at = 0;
            end = listed.size();
        }
        frame.spend(Math.min(STRETCH, end - at) + 2);
    }

    /** Writes the next ways, and gives their number. It is below {@code most} only at the end. */
    int next(int[] into, int most) {
        int count = 0;
        if (isListed || !filter.isEmpty) {
            while (count < most && next()) {
                into[count++] = frame.nodes[node];
            }
            return count;
        }
        int vertex = at;
        for (; vertex < end && count < most; vertex++) {
            into[count] = vertex;
            count += kinds.accepts(vertex) ? 1 : 0;
        }
        frame.spend(vertex - at);
        at = vertex;
        return count;
    }

    @Override
    public boolean next() {
        while (at < end) {
            int vertex = isListed ? listed.getInt(at) : at;
            boolean isRepeat = isListed && at > 0 && listed.getInt(at - 1) == vertex;
            if (++at % STRETCH == 0) {
                frame.spend(STRETCH);
            }
            frame.nodes[node] = vertex;
            if (!isRepeat
                    && frame.fits(kinds, vertex)
                    && !frame.layered.isGone(true, vertex)
                    && (filter.isEmpty || filter.passes())) {
                return true;
            }
        }
        if (!hasOwn) {
            return false;
        }
        hasOwn = false;
        at = frame.graphs.vertexCount();
        end = frame.layered.endOfVertices();
        return next();
    }
}
