package dev.neo4jsip.scan.walk;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.solver.walk.Plan;
import dev.neo4jsip.solver.walk.moves.Chain;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.PathValues;
import dev.neo4jsip.solver.walk.moves.Route;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Goes through the choices of relationships for the mapping of nodes that another frame holds. */
final class Replay {
    final Frame frame;

    private final Frame source;
    private final Subquery body;
    private final Chain choices;
    private final int[] nodes;

    Replay(Plan plan, Frame source) {
        this.source = source;
        body = plan.slots.body;
        frame = new Frame(plan.slots, source.shared);
        choices = plan.open(frame);
        nodes = source.nodes;
    }

    /** Puts the first choice in its frame. It is the same however the mapping was found. */
    void findFirst() {
        for (int leg = 0; leg < body.legs().size(); leg++) {
            if (body.legs().get(leg).isGroup()
                    && source.present[body.legs().get(leg).block()]) {
                Route route = source.route(leg);
                frame.givenRoutes[leg] = IntStream.rangeClosed(0, route.length())
                        .map(route::writtenVertex)
                        .toArray();
            }
        }
        frame.pinnedLeg = -1;
        restart();
        if (!choices.next()) {
            throw new IllegalStateException("A match has no choice of relationships");
        }
    }

    private void restart() {
        frame.enter(source.firstVertex());
        System.arraycopy(nodes, 0, frame.nodes, 0, nodes.length);
        System.arraycopy(source.present, 0, frame.present, 0, source.present.length);
        choices.start();
    }

    /** After {@link #findFirst}: whether the other frame has that choice for some legs. */
    boolean agreesOn(List<Integer> legs) {
        for (int number : legs) {
            Subquery.Leg leg = body.legs().get(number);
            boolean isPresent = source.present[leg.block()];
            if (isPresent != frame.present[leg.block()]) {
                return false;
            }
            if (isPresent
                    && !PathValues.elements(leg.from(), List.of(number), source)
                            .equals(PathValues.elements(leg.from(), List.of(number), frame))) {
                return false;
            }
        }
        return true;
    }

    /** Whether a step of one of some legs in the other frame has parallel relationships. */
    boolean hasAChoiceOn(List<Integer> legs) {
        for (int number : legs) {
            Subquery.Leg leg = body.legs().get(number);
            if (!source.present[leg.block()]) {
                return true;
            }
            IntArrayList elements = PathValues.elements(leg.from(), List.of(number), source);
            for (int i = 0; i + 2 < elements.size(); i += 2) {
                if (!areJoinedOnce(elements.getInt(i), elements.getInt(i + 2), leg)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean areJoinedOnce(int one, int other, Subquery.Leg leg) {
        LayeredGraph graph = source.layered;
        Adjacency adjacency = source.graphs.adjacency();
        return (one < source.graphs.vertexCount() && graph.keepsItsList(one))
                ? adjacency
                        .bundle(adjacency.edgeKind[adjacency.slot(one, other)])
                        .isSingle()
                : graph.links(one, other, Subquery.Leg.wantedBy(List.of(leg))).size() == 1;
    }

    /** After {@link #findFirst}: for each relationship of the match, all that take its part in some choice, ascending. */
    int[][] allChoices(Mapping first) {
        IntSortedSet[] found = new IntSortedSet[first.relationships.length];
        Arrays.setAll(found, r -> new IntAVLTreeSet());
        add(first, found);
        for (int r = 0; r < found.length; r++) {
            Pattern.Relationship wanted =
                    first.expansion.pattern().relationships().get(r);
            int from = first.vertices[wanted.from()];
            int to = first.vertices[wanted.to()];
            for (LayeredGraph.Link link : from < 0 || to < 0
                    ? List.<LayeredGraph.Link>of()
                    : frame.layered.links(from, to, Subquery.Leg.wantedBy(body.legs()))) {
                frame.pinnedLeg = first.legAt[r];
                frame.pinnedStep = first.stepAt[r];
                frame.pinnedRelationship = link.number();
                for (restart(); !found[r].contains(frame.pinnedRelationship) && choices.next(); ) {
                    // An optional part that the pin shuts out is not absent.
                    Mapping choice = new Mapping(first.expansion, frame);
                    if (choice.relationships[r] == frame.pinnedRelationship) {
                        add(choice, found);
                    }
                }
            }
        }
        return Stream.of(found).map(IntSortedSet::toIntArray).toArray(int[][]::new);
    }

    private static void add(Mapping choice, IntSortedSet[] found) {
        for (int r = 0; r < found.length; r++) {
            if (choice.relationships[r] >= 0) {
                found[r].add(choice.relationships[r]);
            }
        }
    }
}
