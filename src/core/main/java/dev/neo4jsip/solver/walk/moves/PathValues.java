package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Variable.Kind;
import dev.neo4jsip.pattern.values.StoredEntity;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** Reads paths and group variables from a frame. */
public final class PathValues {
    private PathValues() {}

    /** The vertices and relationships in turn along some legs, as they are written. */
    public static IntArrayList elements(int firstNode, List<Integer> legs, Frame frame) {
        IntArrayList elements = new IntArrayList();
        elements.add(frame.nodes[firstNode]);
        for (int number : legs) {
            Subquery.Leg leg = frame.slots.body.legs().get(number);
            if (leg.isGroup()) {
                Route route = frame.route(number);
                // A route that is under way may not have reached the first node yet.
                elements.set(elements.size() - 1, route.writtenVertex(0));
                for (int i = 0; i < route.length(); i++) {
                    elements.add(route.writtenRelationship(i));
                    elements.add(route.writtenVertex(i + 1));
                }
            } else if (!leg.repeats()) {
                elements.add(frame.relationships[leg.steps().get(0).relationship()]);
                elements.add(frame.nodes[leg.to()]);
            }
        }
        frame.spend(elements.size());
        return elements;
    }

    static Object of(Subquery.Series series, Frame frame) {
        List<StoredEntity> items = new ArrayList<>();
        if (series.kind() == Kind.PATH) {
            IntArrayList elements = elements(series.element(), series.legs(), frame);
            for (int i = 0; i < elements.size(); i++) {
                items.add(frame.shared.elements.valueOf(i % 2 == 0, elements.getInt(i)));
            }
            return new StoredEntity.Path(items);
        }
        boolean ofNodes = series.kind() == Kind.NODES;
        each(
                series.legs().get(0),
                ofNodes,
                series.element(),
                frame,
                element -> items.add(frame.shared.elements.valueOf(ofNodes, element)));
        return items;
    }

    /** Gives the image of one of a group's elements in each repetition. */
    public static void each(int leg, boolean isNode, int slot, Frame frame, IntConsumer action) {
        List<Subquery.Step> steps = frame.slots.body.legs().get(leg).steps();
        int offset = 0;
        while (offset < steps.size()
                && slot
                        != (isNode
                                ? steps.get(offset).left()
                                : steps.get(offset).relationship())) {
            offset++;
        }
        Route route = frame.route(leg);
        frame.spend(route.length());
        for (int start = 0; start < route.length(); start += steps.size()) {
            action.accept(isNode ? route.writtenVertex(start + offset) : route.writtenRelationship(start + offset));
        }
    }
}
