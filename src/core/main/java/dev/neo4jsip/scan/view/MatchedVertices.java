package dev.neo4jsip.scan.view;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Match;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The vertices that each node has in some match. A {@link Neighbourhood} ignores conditions, so far from its anchors it
 * becomes the whole graph where a search stays small. Neither these sets nor whether they are few depend on the source.
 */
final class MatchedVertices {
    private static final int FEW_MATCHES = 1000;
    private static final int NEAR = 2;
    private static final long BYTES_PER_VERTEX = 16;

    private MatchedVertices() {}

    /** Whether conditions tie elements together, and some node is far from every anchor. */
    static boolean areWorthFinding(Pattern fixed, Set<Integer> anchors) {
        if (fixed.conditionsAcross().isEmpty()) {
            return false;
        }
        BitSet reached = new BitSet();
        anchors.forEach(reached::set);
        for (int step = 0; step < NEAR; step++) {
            BitSet before = (BitSet) reached.clone();
            for (Pattern.Relationship relationship : fixed.relationships()) {
                if (before.get(relationship.from()) || before.get(relationship.to())) {
                    reached.set(relationship.from());
                    reached.set(relationship.to());
                }
            }
        }
        return reached.cardinality() < fixed.nodes().size();
    }

    /** By graph and then by node, with repeats; null if there are many matches, or a condition fails for one. */
    static @Nullable Int2ObjectMap<Map<Integer, IntList>> find(
            GraphVersion data, Pattern fixed, Options given, Map<Integer, long[]> anchors, Guard guard) {
        // Which match stands for a symmetric family depends on the source.
        Options options = given.copy()
                .unique(false)
                .parallel(Parallel.ONE)
                .limit(FEW_MATCHES + 1)
                .limitPerGraph(Options.NONE)
                .concurrency(1);
        anchors.forEach((u, ids) -> {
            String name = fixed.nodes().get(u).name();
            if (!given.binds(name)) {
                options.bind(name, LongArrayList.wrap(ids));
            }
        });
        Int2ObjectMap<Map<Integer, IntList>> found = new Int2ObjectAVLTreeMap<>();
        int count = 0;
        try (RefundableGuard searching = new RefundableGuard(guard);
                Cursor<Match> matches = new Scan(data, fixed, options, searching).matches()) {
            for (Match match = matches.next(); match != null; match = matches.next(), count++) {
                guard.reserve(BYTES_PER_VERTEX * fixed.nodes().size());
                Map<Integer, IntList> byNode = found.computeIfAbsent(match.graph(), unused -> new HashMap<>());
                for (int u = 0; u < fixed.nodes().size(); u++) {
                    byNode.computeIfAbsent(u, unused -> new IntArrayList(2)).add(match.vertex(u));
                }
            }
        } catch (PatternException leftToTheListing) {
            return null;
        }
        return count > FEW_MATCHES ? null : found;
    }
}
