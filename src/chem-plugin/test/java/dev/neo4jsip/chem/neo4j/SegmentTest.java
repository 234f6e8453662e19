package dev.neo4jsip.chem.neo4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.call.NodeValues;
import dev.neo4jsip.scan.Options;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SegmentTest {
    @Test
    void onlyChangedValuesAreParsed() {
        // A parse makes a new error message, so the same one shows that there was none.
        Segment first = Segment.of(
                new NodeValues.Column(new long[] {1, 2, 5}, new Object[] {"C(", "CC", "CCC"}),
                0,
                3,
                List.of(),
                new Options(),
                Guard.NONE);
        NodeValues.Column changed = new NodeValues.Column(new long[] {1, 3, 5}, new Object[] {"C(", "O", "CCCC"});
        Segment second = Segment.of(changed, 0, 3, List.of(first), new Options(), Guard.NONE);
        assertThat(second.molecules().errors().get(0))
                .isSameAs(first.molecules().errors().get(0));
        assertThat(IntStream.rangeClosed(0, 3).map(second.molecules().graphs()::firstVertex))
                .containsExactly(0, 0, 1, 5);
    }
}
