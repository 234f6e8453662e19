package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.graph.OrderKeys;
import dev.neo4jsip.graph.Properties;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.view.Views;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * One graph in a transaction, of which each list, label and value is read when a search first asks for it. So conditions narrow what
 * is read. It cannot go through all its nodes. Only the transaction's thread may use it.
 */
public final class StoreGraph extends LayeredGraph {
    /** A value has been read that the search's plan had not reckoned with. Another search will find all that was read at hand. */
    public static final class Surprise extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Surprise() {
            super("A value has another type or size than was assumed", null, false, false);
        }
    }

    private static final GraphSet NOTHING = oneEmptyGraph();
    private static final int ABSENT = -1;
    private static final int UNKNOWN = -2;
    private static final long BYTES_PER_ENTITY = 300;
    private static final double ROOM_FOR_VALUES = 1024;
    // Following a relationship costs several times what scanning it does.
    private static final int COST_OF_A_STEP = 3;

    /** What has been read of a node or a relationship. */
    private static class Known {
        final Entity entity;
        private @Nullable Map<String, @Nullable Object> values;

        Known(Entity entity) {
            this.entity = entity;
        }
    }

    private static final class KnownNode extends Known {
        final Map<Wanted, List<Link>> lists = new HashMap<>(2);

        @Nullable
        Set<String> labels;

        int degree = UNKNOWN;

        KnownNode(Node node) {
            super(node);
        }
    }

    private final Transaction transaction;
    private final Scope scope;
    private final Indexes indexes;
    private final Guard guard;
    private final List<KnownNode> nodes = new ArrayList<>();
    private final List<Known> relationships = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final Long2IntOpenHashMap vertexById = new Long2IntOpenHashMap();
    private final Long2IntOpenHashMap relationshipById = new Long2IntOpenHashMap();
    private final Long2ObjectMap<List<Link>> byPair = new Long2ObjectOpenHashMap<>();
    private Spreads spreads = Spreads.NONE;
    private int steps;
    private long mostSteps = Views.FEW_STEPS;

    public StoreGraph(Transaction transaction, @Nullable KernelSession session, Scope scope, Guard guard) {
        super(NOTHING);
        this.transaction = transaction;
        this.scope = scope;
        this.guard = guard;
        indexes = new Indexes(transaction, session);
        vertexById.defaultReturnValue(UNKNOWN);
        relationshipById.defaultReturnValue(UNKNOWN);
    }

    private static GraphSet oneEmptyGraph() {
        GraphSetBuilder builder = new GraphSetBuilder();
        builder.addGraph(null);
        return builder.build();
    }

    public GraphVersion asVersion() {
        return scope.versionOf(NOTHING).withChanges(this, 0, 0, 0);
    }

    /** What the reads so far have cost, in entities scanned. */
    public long work() {
        return (long) COST_OF_A_STEP * steps;
    }

    @Override
    public boolean mayHaveParallels() {
        return true;
    }

    @Override
    public int endOfVertices() {
        throw new TooWide();
    }

    @Override
    public IntList writtenVertices() {
        throw new TooWide();
    }

    @Override
    public Spreads spreads() {
        return spreads;
    }

    @Override
    public long idOf(boolean isNode, int element) {
        return EntityIds.of(known(isNode, element).entity);
    }

    @Override
    public int[] withId(boolean isNode, long id) {
        int element = (isNode ? vertexById : relationshipById).get(id);
        if (element == UNKNOWN && id >= 0) {
            Entity entity = isNode ? EntityIds.node(transaction, id) : EntityIds.relationship(transaction, id);
            try {
                element = entity instanceof Node node
                        ? enter(node)
                        : entity instanceof Relationship relationship ? enter(relationship) : ABSENT;
            } catch (NotFoundException deleted) {
                element = ABSENT;
            }
        }
        return element < 0 ? new int[0] : new int[] {element};
    }

    @Override
    public Set<String> labelsOf(int vertex) {
        KnownNode node = nodes.get(vertex);
        if (node.labels == null) {
            node.labels = labelsOf((Node) node.entity);
        }
        return node.labels;
    }

    private Set<String> labelsOf(Node node) {
        step();
        Set<String> labels = new HashSet<>(2);
        try {
            node.getLabels().forEach(label -> labels.add(label.name()));
        } catch (NotFoundException deleted) {
            labels.clear();
        }
        return labels;
    }

    @Override
    public Link linkOf(int relationship) {
        return links.get(relationship);
    }

    @Override
    public @Nullable Object valueOf(boolean isNode, int element, String key, Properties.Column column) {
        Known known = known(isNode, element);
        Map<String, @Nullable Object> values = known.values != null ? known.values : new HashMap<>(2);
        known.values = values;
        Object value = values.get(key);
        if (value == null && !values.containsKey(key)) {
            step();
            try {
                value = Values.normalise(known.entity.getProperty(key, null));
            } catch (NotFoundException deleted) {
                value = null;
            }
            values.put(key, value);
            if (value != null) {
                guard.reserve(Properties.bytesOf(value));
                reckonWith(isNode, key, OrderKeys.Spread.of(value));
            }
        }
        return value;
    }

    /** A plan prunes by values that it has not read, so it may assume nothing of them but their type and a generous size. */
    private void reckonWith(boolean isNode, String key, OrderKeys.Spread own) {
        OrderKeys.Spread assumed = spreads.of(isNode).get(key);
        if (assumed != null
                && (assumed.scale() == null
                        || (assumed.scale() == own.scale() && own.magnitude() <= assumed.magnitude()))) {
            return;
        }
        spreads = spreads.with(
                isNode,
                key,
                new OrderKeys.Spread(
                        own.scale(),
                        ROOM_FOR_VALUES * own.magnitude(),
                        true,
                        false,
                        own.scale() == OrderKeys.Scale.DATE_TIME));
        if (assumed != null || own.scale() != null) {
            throw new Surprise();
        }
    }

    @Override
    public List<Link> ownLinks(int vertex, int other, Wanted wanted) {
        if (other < 0) {
            return listOf(vertex, wanted);
        }
        Wanted back = new Wanted(wanted.types(), wanted.entering(), wanted.leaving());
        if (!nodes.get(vertex).lists.containsKey(wanted)
                && !nodes.get(other).lists.containsKey(back)) {
            boolean isNearer = degreeOf(vertex) < degreeOf(other);
            listOf(isNearer ? vertex : other, isNearer ? wanted : back);
        }
        return Objects.requireNonNullElse(byPair.get(pairOf(vertex, other)), List.of());
    }

    private int degreeOf(int vertex) {
        KnownNode node = nodes.get(vertex);
        try {
            node.degree = node.degree == UNKNOWN ? ((Node) node.entity).getDegree() : node.degree;
        } catch (NotFoundException deleted) {
            node.degree = 0;
        }
        return node.degree;
    }

    private List<Link> listOf(int vertex, Wanted wanted) {
        KnownNode node = nodes.get(vertex);
        List<Link> known = node.lists.get(wanted);
        if (known != null) {
            return known;
        }
        List<Link> list = new ArrayList<>();
        Set<String> types = wanted.types() == null
                ? scope.relationshipTypes()
                : wanted.types().stream().filter(scope::includesType).collect(Collectors.toSet());
        new Expansion(
                        types,
                        !wanted.entering()
                                ? Direction.OUTGOING
                                : wanted.leaving() ? Direction.BOTH : Direction.INCOMING)
                .forEach((Node) node.entity, relationship -> {
                    int number = enter(relationship);
                    // An id that is used again while this runs may lie between other nodes.
                    if (number >= 0 && wanted.takes(links.get(number), vertex)) {
                        list.add(links.get(number));
                    }
                });
        node.lists.put(wanted, list);
        return list;
    }

    private int enter(Node node) {
        int vertex = vertexById.get(EntityIds.of(node));
        if (vertex == UNKNOWN) {
            guard.reserve(BYTES_PER_ENTITY);
            KnownNode known = new KnownNode(node);
            known.labels = scope.nodeLabels() == null ? null : labelsOf(node);
            vertex = known.labels == null || scope.includesNode(known.labels) ? nodes.size() : ABSENT;
            vertexById.put(EntityIds.of(node), vertex);
            if (vertex != ABSENT) {
                nodes.add(known);
            }
        }
        return vertex;
    }

    private int enter(Relationship relationship) {
        step();
        int number = relationshipById.get(EntityIds.of(relationship));
        if (number != UNKNOWN) {
            return number;
        }
        guard.reserve(BYTES_PER_ENTITY);
        String type = relationship.getType().name();
        int start = scope.includesType(type) && EntityIds.start(relationship) >= 0 && EntityIds.end(relationship) >= 0
                ? enter(relationship.getStartNode())
                : ABSENT;
        int end = start == ABSENT ? ABSENT : enter(relationship.getEndNode());
        number = end == ABSENT ? ABSENT : links.size();
        relationshipById.put(EntityIds.of(relationship), number);
        if (number != ABSENT) {
            relationships.add(new Known(relationship));
            links.add(new Link(number, start, end, type));
            byPair.computeIfAbsent(pairOf(start, end), (long unused) -> new ArrayList<>(1))
                    .add(links.get(number));
        }
        return number;
    }

    private static long pairOf(int one, int other) {
        return (long) Math.min(one, other) << Integer.SIZE | Math.max(one, other);
    }

    private Known known(boolean isNode, int element) {
        return isNode ? nodes.get(element) : relationships.get(element);
    }

    private void step() {
        guard.checkAtStep(steps++);
        if (steps > mostSteps) {
            mostSteps = AnchoredReader.mostSteps(indexes);
            if (steps > mostSteps) {
                throw new TooWide();
            }
        }
    }
}
