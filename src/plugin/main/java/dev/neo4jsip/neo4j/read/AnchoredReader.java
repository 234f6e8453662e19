package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.view.Views;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/**
 * Reads only what a pattern can reach from its anchors: the nodes whose few candidates are known beforehand. It follows
 * each pattern relationship once, from the end with fewer candidates.
 *
 * <p>The result holds all of {@link Views#around}. It takes at least as many steps as that view has pairs, so where the view
 * is given up as too large, this read has been too.
 */
final class AnchoredReader {
    private static final long BYTES_PER_CANDIDATE = 96;
    private static final long BYTES_PER_OFFER = 32;

    private final Scope scope;
    private final GraphAssembler assembler;
    private final Indexes indexes;
    // By pattern node: its candidates by id, once it has been reached.
    private final List<Long2ObjectLinkedOpenHashMap<Node>> candidates = new ArrayList<>();
    private final List<Pattern.Node> patternNodes = new ArrayList<>();
    private final BitSet reached = new BitSet();
    // The nodes of all expansions are numbered in one series, in which the present one starts here.
    private int first;
    private final LongOpenHashSet offered = new LongOpenHashSet();
    private long steps;
    private long mostSteps = -1;

    AnchoredReader(Scope scope, GraphAssembler assembler, Indexes indexes) {

        this.scope = scope;
        this.assembler = assembler;
        this.indexes = indexes;
    }

    /**
     * Reads for one expansion, of which every component needs an anchor. False,
     * with the assembler spoilt, if the pattern reaches so much that a scan is cheaper.
     */
    boolean read(Pattern pattern, Map<Integer, List<Node>> anchors) {
        first = patternNodes.size();
        patternNodes.addAll(pattern.nodes());
        pattern.nodes().forEach(node -> candidates.add(new Long2ObjectLinkedOpenHashMap<>(4)));
        anchors.forEach((u, nodes) -> {
            reached.set(first + u);
            nodes.forEach(node -> consider(first + u, node));
        });
        List<Pattern.Relationship> pending = new ArrayList<>(pattern.relationships());
        while (!pending.isEmpty()) {
            assembler.guard.check();
            if (!follow(pending.remove(cheapest(pending)))) {
                return false;
            }
        }
        return true;
    }

    private int cheapest(List<Pattern.Relationship> pending) {
        int best = 0;
        for (int i = 1; i < pending.size(); i++) {
            best = cost(pending.get(i)) < cost(pending.get(best)) ? i : best;
        }
        return best;
    }

    private int cost(Pattern.Relationship relationship) {
        return Math.min(size(relationship.from()), size(relationship.to()));
    }

    private int size(int u) {
        return reached.get(first + u) ? candidates.get(first + u).size() : Integer.MAX_VALUE;
    }

    private boolean follow(Pattern.Relationship wanted) {
        boolean forward = size(wanted.from()) <= size(wanted.to());
        int near = first + (forward ? wanted.from() : wanted.to());
        int far = first + (forward ? wanted.to() : wanted.from());
        Direction direction = !wanted.directed() ? Direction.BOTH : forward ? Direction.OUTGOING : Direction.INCOMING;
        Expansion expansion = new Expansion(scope, wanted.types(), direction);
        boolean discovers = !reached.get(far);
        reached.set(far);
        for (Node node : candidates.get(near).values()) {
            long id = EntityIds.of(node);
            int graphs = assembler.graphsWith(id);
            expansion.forEach(node, relationship -> {
                assembler.step();
                steps += graphs;
                long otherId = EntityIds.otherEnd(relationship, id);
                if (candidates.get(far).containsKey(otherId)
                        || (discovers && consider(far, relationship.getOtherNode(node)))) {
                    offer(relationship);
                }
            });
            if (isWasteful()) {
                return false;
            }
        }
        return true;
    }

    private boolean consider(int u, Node node) {
        Pattern.Node wanted = patternNodes.get(u);
        Set<String> labels = assembler.addAndGetLabels(node);
        boolean fits =
                labels != null && wanted.labels().accepts(labels) && GraphAssembler.hasAll(node, wanted.properties());
        if (fits) {
            assembler.guard.reserve(BYTES_PER_CANDIDATE);
            candidates.get(u).put(EntityIds.of(node), node);
        }
        return fits;
    }

    /** Reads every relationship that joins two candidates. False as for {@link #read}. */
    boolean joinAll() {
        Expansion expansion = new Expansion(scope, LabelExpression.any(), Direction.OUTGOING);
        LongOpenHashSet expanded = new LongOpenHashSet();
        for (Long2ObjectLinkedOpenHashMap<Node> nodes : candidates) {
            for (Node node : nodes.values()) {
                if (expanded.add(EntityIds.of(node))) {
                    expansion.forEach(node, relationship -> {
                        assembler.step();
                        steps++;
                        if (assembler.has(EntityIds.end(relationship))) {
                            offer(relationship);
                        }
                    });
                }
                if (isWasteful()) {
                    return false;
                }
            }
        }
        return true;
    }

    private void offer(Relationship relationship) {
        if (offered.add(EntityIds.of(relationship))) {
            assembler.guard.reserve(BYTES_PER_OFFER);
            assembler.add(relationship);
        }
    }

    private boolean isWasteful() {
        if (steps > Views.FEW_STEPS && mostSteps < 0) {
            mostSteps = mostSteps(indexes);
        }
        return steps > Views.FEW_STEPS && steps > mostSteps;
    }

    /** Following a relationship costs several times what scanning it does. */
    static long mostSteps(Indexes indexes) {
        return indexes.relationshipCount() / 4;
    }
}
