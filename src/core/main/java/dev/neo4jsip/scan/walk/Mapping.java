package dev.neo4jsip.scan.walk;

import dev.neo4jsip.pattern.Body;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.PathValues;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The match in a frame, by the positions of its expansion. An element of an optional part that is absent is -1. */
public final class Mapping {
    public final Body.Expansion expansion;
    public final int[] vertices;
    public final int[] relationships;

    /** By relationship: its leg, and which step of that it is. */
    final int[] legAt;

    final int[] stepAt;

    Mapping(Body.Expansion expansion, Frame frame) {
        this.expansion = expansion;
        vertices = new int[expansion.pattern().nodes().size()];
        relationships = new int[expansion.pattern().relationships().size()];
        legAt = new int[relationships.length];
        stepAt = new int[relationships.length];
        Arrays.fill(vertices, -1);
        Arrays.fill(relationships, -1);
        Subquery body = frame.slots.body;
        int group = 0;
        for (int number = 0; number < body.paths().size(); number++) {
            Subquery.Path path = body.paths().get(number);
            List<Integer> positions = expansion.paths().get(number);
            IntList elements =
                    frame.present[path.block()] ? PathValues.elements(path.first(), path.legs(), frame) : IntList.of();
            for (int i = 0; i < elements.size(); i++) {
                (i % 2 == 0 ? vertices : relationships)[positions.get(i)] = elements.getInt(i);
            }
            int at = 1;
            for (int legNumber : path.legs()) {
                Subquery.Leg leg = body.legs().get(legNumber);
                for (int step = 0,
                                steps =
                                        leg.steps().size()
                                                * (leg.isGroup()
                                                        ? expansion
                                                                .repetitions()
                                                                .get(group++)
                                                        : 1);
                        step < steps;
                        step++, at += 2) {
                    legAt[positions.get(at)] = legNumber;
                    stepAt[positions.get(at)] = step;
                }
            }
        }
    }

    static Mapping of(Body body, Frame frame) {
        List<Integer> repetitions = new ArrayList<>(2);
        for (int number = 0; number < body.search.legs().size(); number++) {
            Subquery.Leg leg = body.search.legs().get(number);
            // A path that is absent has some elements, so that its variables are null and not empty.
            if (leg.isGroup()) {
                repetitions.add(
                        frame.present[leg.block()]
                                ? frame.route(number).length() / leg.steps().size()
                                : 1);
            }
        }
        return new Mapping(body.expansion(repetitions), frame);
    }

    /** The leg of the body that a relationship of the expansion belongs to. */
    public int legOf(int relationship) {
        return legAt[relationship];
    }

    public int stepOf(int relationship) {
        return stepAt[relationship];
    }
}
