package dev.neo4jsip.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Variable;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.Match;
import dev.neo4jsip.scan.MatchIds;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.testing.RandomQueries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Searches of edited graphs, and of their changes, agree with a plain listing in graphs that are built from nothing. */
class LiveGraphsTest {
    private static final int STORIES = Integer.getInteger("live.stories", 60);
    private static final long FIRST_SEED = Long.getLong("live.seed", 1);

    private static final String MERGE_AFTER = "sip.cache.mergeAfter";
    private static final List<String> SYMMETRIC = List.of(
            "(a)-->(b)-->(c)-->(a)",
            "(a)--(b)--(c)",
            "(a)--(b)--(c)--(d)--(a)",
            "(a:A)-[:T]->(b)<-[:T]-(c:A)",
            "(a)--(b)--(c) WHERE a.w < c.w",
            "(a)-[r]->(b)<-[s]-(c) WHERE r.t = s.t",
            "(a)-[*2..3]->(a)",
            "(a:A), (b:A)");

    // A given element may be far from where a search has to start, or from the matches that it changes.
    private static final List<String> FAR = List.of(
            "(a:A) OPTIONAL MATCH (a)-[r]->(b:B) WHERE b.w < 3",
            "(a:B {w: 1}) OPTIONAL MATCH (a)--(b) OPTIONAL MATCH (b)-[:T]->(c:A)",
            "(a:A&!B)-[*]->(b:B)",
            "(a:B)<-[:T*0..]-(b:A)-[:U]-(c)",
            "(a:A) WHERE NOT EXISTS { (a)-[:T]->()-[:U]-(:B) }",
            "(a:A)-->(b) WHERE COUNT { (b)-[*1..2]->({w: 1}) } = 1",
            "(a:A) WHERE NOT EXISTS { (:B)-[:U]->(:B) }",
            "(a:B) OPTIONAL MATCH (b:A)-[:U]->(c:A)");

    /** One match, as both sides name it. */
    private record Row(@Nullable Object key, List<Integer> repetitions, List<Long> nodes, List<Long> relationships) {
        static Row of(MatchIds match) {
            return new Row(
                    match.key(),
                    match.pattern().repetitions(),
                    IntStream.range(0, match.pattern().nodes().size())
                            .mapToObj(match::nodeId)
                            .toList(),
                    IntStream.range(0, match.pattern().relationships().size())
                            .mapToObj(match::relationshipId)
                            .toList());
        }

        static Row of(Match match, GraphSet graphs) {
            return new Row(
                    graphs.key(match.graph()),
                    match.pattern().repetitions(),
                    IntStream.range(0, match.pattern().nodes().size())
                            .map(match::vertex)
                            .mapToObj(v -> v < 0 ? MatchIds.ABSENT : graphs.vertexId(v))
                            .toList(),
                    IntStream.range(0, match.pattern().relationships().size())
                            .map(match::relationship)
                            .mapToObj(r -> r < 0 ? MatchIds.ABSENT : graphs.relationshipId(r))
                            .toList());
        }

        Row as(Parallel parallel) {
            return parallel == Parallel.EACH ? this : new Row(key, repetitions, nodes, List.of());
        }
    }

    private record Case(
            Story story,
            Pattern pattern,
            Options options,
            LiveGraphs before,
            GraphSet plainBefore,
            LiveGraphs.Step step,
            GraphSet plain) {}

    private int changesSeen;

    @AfterEach
    void mergeAsUsual() {
        System.clearProperty(MERGE_AFTER);
    }

    @Test
    void anEditGivesTheMatchesThatItCreatesAndDestroys() {
        forEachEdit(false, 6, given -> {
            Parallel parallel = given.options().parallel();
            Set<Row> before = listed(given.plainBefore(), given, row -> true);
            Set<Row> after = listed(given.plain(), given, row -> true);
            LiveGraphs.Changes changes = given.step().changes(given.pattern(), given.options());
            assertThat(rowsOf(changes.created(), parallel)).as("created").isEqualTo(without(after, before));
            assertThat(rowsOf(changes.destroyed(), parallel)).as("destroyed").isEqualTo(without(before, after));
            assertThat(rowsOf(given.step().after().matches(given.pattern(), given.options()), parallel))
                    .as("all")
                    .isEqualTo(after);
            assertThat(given.step()
                            .after()
                            .count(given.pattern(), given.options())
                            .matches())
                    .as("count")
                    .isEqualTo(after.size());
            assertThat(given.before().count(given.pattern(), given.options()).matches())
                    .as("count before")
                    .isEqualTo(before.size());
            changesSeen += changes.created().isEmpty() || changes.destroyed().isEmpty() ? 0 : 1;
        });
        assertThat(changesSeen).isGreaterThan(STORIES / 8);
    }

    @Test
    void containingAndBindKeepTheMatchesThatUseTheirElements() {
        forEachEdit(false, 1, given -> {
            List<Long> nodes = Stream.generate(given.story()::someNodeId)
                    .limit(given.story().someNodeId() % 3)
                    .toList();
            List<Long> relationships = Stream.generate(given.story()::someRelationshipId)
                    .limit(given.story().someNodeId() % 4)
                    .toList();
            checkNarrowed(
                    given,
                    given.options().copy().containing(nodes, relationships),
                    row -> !Collections.disjoint(row.nodes(), nodes)
                            || !Collections.disjoint(row.relationships(), relationships));
            if (!given.pattern().isOpen()) {
                for (Variable variable : given.pattern().variables()) {
                    boolean isNode = variable.kind() == Variable.Kind.NODE;
                    if ((isNode || variable.kind() == Variable.Kind.RELATIONSHIP)
                            && !variable.name().startsWith("_")) {
                        List<Long> ids = isNode ? nodes : relationships;
                        checkNarrowed(
                                given,
                                given.options().copy().bind(variable.name(), ids),
                                row -> ids.contains((isNode ? row.nodes() : row.relationships())
                                        .get(variable.positions().get(0))));
                    }
                }
            }
        });
        assertThat(changesSeen).isGreaterThan(STORIES / 4);
    }

    private void checkNarrowed(Case given, Options narrowed, Predicate<Row> keeps) {
        int expected = listed(given.plain(), given, keeps).size();
        assertThat(given.step().after().count(given.pattern(), narrowed).matches())
                .as("with changes")
                .isEqualTo(expected);
        assertThat(new Scan(given.plain(), given.pattern(), narrowed).count().matches())
                .as("counted")
                .isEqualTo(expected);
        assertThat(new Scan(given.plain(), given.pattern(), narrowed)
                        .matches().stream().count())
                .as("listed")
                .isEqualTo(expected);
        changesSeen += Math.min(1, expected);
    }

    @Test
    void oneOfEachSetOfSymmetricMatchesIsFollowed() {
        forEachEdit(true, 6, given -> {
            Parallel parallel = given.options().parallel();
            Set<Row> known = rowsOf(given.before().matches(given.pattern(), given.options()), parallel);
            LiveGraphs.Changes changes = given.step().changes(given.pattern(), given.options());
            rowsOf(changes.destroyed(), parallel)
                    .forEach(row -> assertThat(known.remove(row)).isTrue());
            rowsOf(changes.created(), parallel)
                    .forEach(row -> assertThat(known.add(row)).isTrue());
            assertThat(known)
                    .isEqualTo(rowsOf(given.step().after().matches(given.pattern(), given.options()), parallel));
            assertThat(new Scan(given.plain(), given.pattern(), given.options())
                            .count()
                            .matches())
                    .as("plain")
                    .isEqualTo(known.size());
            assertThat(given.step()
                            .after()
                            .count(given.pattern(), given.options())
                            .matches())
                    .as("with changes")
                    .isEqualTo(known.size());
            changesSeen += changes.created().size();
        });
        assertThat(changesSeen).isGreaterThan(STORIES);
    }

    @Test
    void aRelationshipNeedsItsEnds() {
        LiveGraphs graphs = LiveGraphs.ofOneGraph(new Story(1, false).contents());
        assertThatThrownBy(() -> graphs.apply(new Edit().putRelationship(99, 0, 77, "T", Map.of())))
                .hasMessageContaining("Relationship 99 joins 0 and 77");
    }

    private static void forEachEdit(boolean unique, int edits, Consumer<Case> check) {
        List<String> faults = new ArrayList<>();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + STORIES; seed++) {
            Random random = new Random(seed * 7919);
            boolean isCollection = random.nextInt(5) == 0;
            System.setProperty(MERGE_AFTER, random.nextBoolean() ? "1000" : "5");
            Story story = new Story(seed, isCollection);
            List<String> written = unique || random.nextInt(4) == 0 ? SYMMETRIC : FAR;
            RandomQueries.Text text = unique || random.nextBoolean()
                    ? new RandomQueries.Text(written.get(random.nextInt(written.size())), "")
                    : new RandomQueries(seed).query();
            Pattern pattern = PatternText.parse(text.pattern());
            Options options = new Options()
                    .injectivity(unique || random.nextBoolean() ? Injectivity.INJECTIVE : Injectivity.RELATIONSHIPS)
                    .parallel(!unique && random.nextBoolean() ? Parallel.EACH : Parallel.ONE)
                    .unique(unique);
            options.induced(options.injectivity() == Injectivity.INJECTIVE
                    && !pattern.isOpen()
                    && options.parallel() == Parallel.ONE
                    && random.nextInt(3) == 0);
            GraphSet plain = story.contents();
            LiveGraphs graphs = isCollection ? LiveGraphs.ofCollection(plain) : LiveGraphs.ofOneGraph(plain);
            int edit = 0;
            try {
                for (; edit < edits && RandomQueries.isSmall(text, plain); edit++) {
                    LiveGraphs.Step step = graphs.apply(story.next(1 + random.nextInt(4)));
                    GraphSet next = story.contents();
                    check.accept(new Case(story, pattern, options, graphs, plain, step, next));
                    graphs = step.after();
                    plain = next;
                }

            } catch (AssertionError | RuntimeException e) {
                faults.add("seed %d, edit %d, %s %s induced %s: %s%n%.300s at %s%n"
                        .formatted(
                                seed,
                                edit,
                                options.injectivity(),
                                options.parallel(),
                                options.induced(),
                                text.pattern(),
                                e,
                                Stream.of(e.getStackTrace()).limit(3).toList()));
            }
        }
        faults.sort(Comparator.comparingInt(String::length));
        assertThat(faults).isEmpty();
    }

    private static Set<Row> listed(GraphSet graphs, Case given, Predicate<Row> keeps) {
        return new Scan(graphs, given.pattern(), given.options().copy().parallel(Parallel.EACH))
                .matches().stream()
                        .map(match -> Row.of(match, graphs))
                        .filter(keeps)
                        .map(row -> row.as(given.options().parallel()))
                        .collect(Collectors.toSet());
    }

    private static Set<Row> rowsOf(List<MatchIds> matches, Parallel parallel) {
        Set<Row> rows = matches.stream()
                .map(match -> Row.of(match).as(parallel))
                .collect(Collectors.toCollection(HashSet::new));
        assertThat(rows.size()).as("distinct rows").isEqualTo(matches.size());
        return rows;
    }

    private static Set<Row> without(Set<Row> rows, Set<Row> others) {
        return rows.stream().filter(row -> !others.contains(row)).collect(Collectors.toSet());
    }
}
