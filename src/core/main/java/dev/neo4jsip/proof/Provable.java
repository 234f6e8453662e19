package dev.neo4jsip.proof;

import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Options;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Refuses, by name, what no model here can say. */
final class Provable {
    private Provable() {}

    static void require(Options options) {
        refuseIf(options.rules().unique(), "'unique'");
        refuseIf(options.injectivity() != Injectivity.INJECTIVE, "'injectivity' other than 'injective'");
        refuseIf(options.parallel() != Parallel.ONE, "'parallel' other than 'one'");
        refuseIf(!options.rules().bindings().isEmpty(), "'bind'");
        refuseIf(options.mostPerGraph() != Options.NONE, "'limit'");
        refuseIf(options.timesGraphs(), "a time-out for each graph; set the deadline");
    }

    static void require(Pattern pattern) {
        refuseIf(!pattern.isFixed(), "a path of variable length, a path mode or an optional part");
        refuseIf(!pattern.conditions().isEmpty(), "WHERE, beyond labels and the equality of a node's property");
        Map<Set<Integer>, List<Pattern.Relationship>> byEnds = new HashMap<>();
        for (Pattern.Relationship relationship : pattern.relationships()) {
            refuseIf(!relationship.properties().isEmpty(), "a relationship's properties");
            List<Pattern.Relationship> parallel = byEnds.computeIfAbsent(
                    Set.copyOf(List.of(relationship.from(), relationship.to())), unused -> new ArrayList<>());
            refuseIf(
                    parallel.stream().anyMatch(other -> mayShare(relationship, other)),
                    "parallel relationships that one stored relationship could both fit");
            parallel.add(relationship);
        }
    }

    private static boolean mayShare(Pattern.Relationship one, Pattern.Relationship other) {
        boolean areOpposite = one.directed() && other.directed() && one.from() != other.from();
        Optional<Set<String>> types = one.types().cover();
        Optional<Set<String>> others = other.types().cover();
        return !areOpposite
                && (types.isEmpty() || others.isEmpty() || !Collections.disjoint(types.get(), others.get()));
    }

    private static void refuseIf(boolean isAsked, String what) {
        if (isAsked) {
            throw new IllegalArgumentException("A proof cannot cover " + what);
        }
    }
}
