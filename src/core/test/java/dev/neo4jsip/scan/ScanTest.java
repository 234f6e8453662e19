package dev.neo4jsip.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.Shapes;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScanTest {
    private static final Pattern TRIANGLE = PatternText.parse("(a)--()--()--(a)");
    private static final Pattern HARD = PatternText.parse(Shapes.hardPattern());
    private static final GraphSet FIVE_K4 = PlainGraph.toSet(Collections.nCopies(5, PlainGraph.complete(4)));
    private static final GraphSet EASY_HARD_EASY =
            PlainGraph.toSet(List.of(PlainGraph.complete(60), Shapes.hardTarget(), PlainGraph.complete(60)));

    @ParameterizedTest
    @EnumSource(names = "MCSPLIT", mode = EnumSource.Mode.EXCLUDE)
    void rowsAreTheSameAtAnyConcurrency(Algorithm algorithm) {
        GraphSet graphs = PlainGraph.toSet(IntStream.range(0, 300)
                .mapToObj(seed -> Shapes.random(6 + seed % 9, 0.4, seed))
                .toList());
        Pattern pattern = PatternText.parse("(a)--(b)--()--()--(a)--()--(b)");
        List<List<List<Integer>>> runs = new ArrayList<>();
        for (int threads : List.of(1, 2, 4)) {
            Options options =
                    new Options().algorithm(algorithm).concurrency(threads).seed(7);
            options.tuning(new Tuning(1e-5, Tuning.DEFAULT.thresholds()));
            runs.add(new Scan(graphs, pattern, options)
                    .matches().stream()
                            .map(match -> IntStream.range(0, 5)
                                    .mapToObj(match::vertex)
                                    .toList())
                            .toList());
        }
        assertThat(runs.get(0))
                .hasSizeGreaterThan(20_000)
                .isEqualTo(runs.get(1))
                .isEqualTo(runs.get(2));
    }

    @Test
    void limitsApplyInGraphOrder() {
        Scan scan = new Scan(FIVE_K4, TRIANGLE, new Options().limit(5).limitPerGraph(2));
        assertThat(scan.matches().stream().map(Match::graph)).containsExactly(0, 0, 1, 1, 2);
        assertThat(scan.countPerGraph().stream().map(count -> count.matches().intValue()))
                .containsExactly(2, 2, 1);
        assertThat(scan.count().matches()).isEqualTo(5);
        assertThat(scan.count().complete()).isFalse();
        assertThat(new Scan(FIVE_K4, TRIANGLE, new Options().limit(2))
                        .search().stream().map(Hit::graph))
                .containsExactly(0, 1);
        assertThat(new Scan(FIVE_K4, TRIANGLE, new Options().limit(0)).matches().stream())
                .isEmpty();
    }

    @Test
    void aLimitThatIsNotReachedLeavesTheCountComplete() {
        Count count = new Scan(FIVE_K4, TRIANGLE, new Options().limit(121)).count();
        assertThat(count.matches()).isEqualTo(120);
        assertThat(count.complete()).isTrue();
    }

    @Test
    void graphsArePickedByKey() {
        Options options = new Options().graphs(List.of(3, 1.0, "absent"));
        assertThat(new Scan(FIVE_K4, TRIANGLE, options).search().stream().map(Hit::graph))
                .containsExactly(1, 3);
    }

    @Test
    void matchesAreComputedAsTheyAreRead() {
        try (Cursor<Match> matches = new Scan(EASY_HARD_EASY, HARD, new Options().concurrency(2)).matches()) {
            assertThat(matches.stream().limit(3).map(Match::graph)).containsExactly(0, 0, 0);
        }
    }

    @Test
    void aGraphThatRunsOutOfTimeIsUnknownAndTheNextIsStillSearched() {
        Options options = new Options().concurrency(1).graphTimeout(Duration.ofMillis(500));
        assertThat(new Scan(EASY_HARD_EASY, HARD, options).search().stream().map(Hit::status))
                .containsExactly(Hit.Status.FOUND, Hit.Status.UNKNOWN, Hit.Status.FOUND);
    }

    @Test
    void aDeadlineFailsASearchAndMarksACountIncomplete() {
        Options options = new Options().deadline(Deadline.after(Duration.ofSeconds(1)));
        Scan scan = new Scan(EASY_HARD_EASY, HARD, options);
        Count count = scan.count();
        assertThat(count.complete()).isFalse();
        assertThat(count.matches()).isGreaterThan(BigInteger.ZERO);
        assertThat(scan.countPerGraph().stream().map(Count::complete)).containsExactly(false, false, false);
        assertThatThrownBy(() -> scan.search().next()).isInstanceOf(TimedOutException.class);
    }

    @Test
    void theGuardIsPolledOnlyByTheCallerAndItsExceptionComesThrough() {
        Thread caller = Thread.currentThread();
        AtomicInteger polls = new AtomicInteger();
        Scan scan = new Scan(EASY_HARD_EASY, HARD, new Options().concurrency(3), () -> {
            assertThat(Thread.currentThread()).isSameAs(caller);
            if (polls.incrementAndGet() > 300) {
                throw new CancellationException("by the guard");
            }
        });
        assertThatThrownBy(scan::count).hasMessage("by the guard");
    }

    @Test
    void depthIsNoLimit() {
        PlainGraph line = PlainGraph.unlabelled(5000);
        IntStream.range(1, 5000).forEach(v -> line.join(v - 1, v));
        Scan scan = new Scan(PlainGraph.toSet(List.of(line)), Shapes.path(5000), new Options());
        assertThat(scan.search().stream()).containsExactly(new Hit(0, Hit.Status.FOUND));
    }
}
