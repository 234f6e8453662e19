package dev.neo4jsip.neo4j.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class VertexNumbersTest {
    @Test
    void theEndOfADeletedRelationshipIsNoVertex() {
        VertexNumbers numbers = new VertexNumbers();
        numbers.put(3, 0);
        numbers.put(1L << 40, 1);
        assertThat(LongStream.of(3, 1L << 40, 4, -1).mapToInt(numbers::get))
                .containsExactly(0, 1, VertexNumbers.ABSENT, VertexNumbers.ABSENT);
    }
}
