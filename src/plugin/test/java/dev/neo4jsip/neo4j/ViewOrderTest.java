package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.read.Anchors;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.neo4j.read.SnapshotReader;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.view.Projection;
import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import dev.neo4jsip.testing.Sessions;
import dev.neo4jsip.testing.ViewCase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** A narrow read lists the same rows, in the same order, as a copy of the whole scope. */
class ViewOrderTest extends Neo4jTest {
    private static final List<String> WITH_TESTS = List.of(
            "(a)-[:R]->(b)--(c) WHERE NOT (a)-[:S]-(c)",
            "(a:A)--(b:B) WHERE a:C OR NOT b:A",
            "(a:%)-[r]->(b:!%|A) WHERE r:R OR (b)-->(a)",
            "(a:A)-->(b:B)--(c:A)");

    @Test
    void aFreshReadListsAsAWholeCopyDoes() {
        long rows = 0;
        for (long seed = 0; seed < 24; seed++) {
            RandomCases cases = new RandomCases(seed);
            try (Transaction transaction = DATABASE.service().beginTx()) {
                List<Node> owners =
                        List.of(transaction.createNode(), transaction.createNode(), transaction.createNode());
                Map<Long, Node> nodes = create(transaction, cases, owners);
                String property = seed % 3 == 1 ? "g" : null;
                String membership = seed % 3 == 2 ? "HAS" : null;
                Scope scope = new Scope(null, Set.of("R", "S"), property, membership, null);
                KernelSession session = Sessions.of(DATABASE.service(), transaction);
                GraphSet whole = new SnapshotReader(
                                transaction,
                                session,
                                scope,
                                Needs.everything(new PropertyKeys(Set.of("x", "g"), Set.of("x"))),
                                Guard.NONE)
                        .readAll();
                for (int i = 0; i < 20; i++) {
                    Pattern pattern = i < WITH_TESTS.size()
                            ? PatternText.parse(WITH_TESTS.get(i))
                            : i % 5 == 0 ? cases.patternWithConditions(3, 0.3) : cases.pattern(1 + i % 4, 0.7);
                    ViewCase listing = ViewCase.draw(cases, pattern, List.copyOf(nodes.keySet()));
                    Set<Object> picks = null;
                    if (scope.isCollection() && cases.chance(0.3)) {
                        picks = Set.of(property != null ? (Object) 1L : Scope.keyOf(owners.get(1)));
                        listing.options().graphs(picks);
                    }
                    Map<String, long[]> bound = new HashMap<>();
                    listing.bound()
                            .forEach((u, ids) -> bound.put(
                                    pattern.nodes().get(u).name(),
                                    ids.stream().mapToLong(Long::longValue).toArray()));
                    GraphSet fresh = new SnapshotReader(
                                    transaction,
                                    session,
                                    new Scope(null, scope.relationshipTypes(), property, membership, picks),
                                    Needs.of(pattern, listing.options().induced(), false),
                                    Guard.NONE)
                            .readFor(pattern, new Anchors(transaction, session, pattern, bound, Guard.NONE).all());
                    List<ViewCase.Listed> listed = listing.list(whole, scope.isCollection());
                    assertThat(listing.list(fresh, scope.isCollection()))
                            .as("seed %d, pattern %d", seed, i)
                            .isEqualTo(listed);
                    assertThat(new Scan(whole, pattern, listing.options())
                                    .count()
                                    .matches())
                            .isEqualTo(listed.size());
                    assertThat(Projection.of(pattern, listing.options().induced())
                                    .applyTo(fresh, Guard.NONE))
                            .isSameAs(fresh);
                    rows += listed.size();
                }
            }
        }
        assertThat(rows).isGreaterThan(2000);
    }

    /** Relationships run between graphs too, and a node may have several owners. */
    private static Map<Long, Node> create(Transaction transaction, RandomCases cases, List<Node> owners) {
        PlainGraph graph = cases.graph(14, 0.4);
        List<Node> nodes = new ArrayList<>();
        Map<Long, Node> byId = new TreeMap<>();
        for (PlainGraph.Vertex vertex : graph.vertices()) {
            Node node = transaction.createNode(
                    vertex.labels().stream().map(Label::label).toArray(Label[]::new));
            vertex.properties().forEach(node::setProperty);
            node.setProperty("g", (long) cases.random.nextInt(2));
            owners.stream()
                    .filter(owner -> cases.chance(0.6))
                    .forEach(owner -> owner.createRelationshipTo(node, RelationshipType.withName("HAS")));
            nodes.add(node);
            byId.put(EntityIds.of(node), node);
        }
        for (PlainGraph.Edge edge : graph.edges()) {
            Relationship relationship = nodes.get(edge.from())
                    .createRelationshipTo(nodes.get(edge.to()), RelationshipType.withName(edge.type()));
            edge.properties().forEach(relationship::setProperty);
        }
        return byId;
    }
}
