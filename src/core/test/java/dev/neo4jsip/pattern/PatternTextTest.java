package dev.neo4jsip.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.pattern.text.ValueConstructors;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternTextTest {
    @Test
    void readsDirectionsCommentsAndBackticks() {
        Pattern pattern = PatternText.parse("""
                match (a:`B``x` /* here */)-[r:T]->(`b c`), // and
                      (a)<--(:X:Y), (a)<-->(a)""");
        assertThat(pattern.nodes()).extracting(Pattern.Node::name).containsExactly("a", "b c", "_n2");
        assertThat(pattern.nodes()).extracting(node -> node.labels().toString()).containsExactly("B`x", "", "X&Y");
        assertThat(pattern.relationships())
                .extracting(r -> r.name() + " " + r.from() + (r.directed() ? ">" : "-") + r.to())
                .containsExactly("r 0>1", "_r1 2>0", "_r2 0-0");
    }

    @Test
    void readsEveryKindOfLiteral() {
        Pattern pattern = PatternText.parse(
                "({a: -9223372036854775808, b: 1.5e-3, c: 'it\\'s\\u0041', d: [true, \"x\"], e: 0x1F, f: $p})",
                Map.of("p", 7),
                ValueConstructors.UNAVAILABLE);
        assertThat(pattern.nodes().get(0).properties())
                .isEqualTo(Map.of(
                        "a", Long.MIN_VALUE, "b", 0.0015, "c", "it'sA", "d", List.of(true, "x"), "e", 31L, "f", 7L));
    }

    @Test
    void generatedNamesAvoidTheUsersOwn() {
        assertThat(PatternText.parse("()--(_n0)").nodes())
                .extracting(Pattern.Node::name)
                .containsExactly("__n0", "_n0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            (a)-[:T]->(b         | Expected ')' but found the end of the pattern | 13
            (a)-->{3,2}(b)       | least length is above its greatest | 7
            (a)-[*1..$n]->(b)    | length cannot be a parameter | 10
            (a) ((a)-->()){1,2}  | both inside a quantified path and outside | 7
            p = shortestPath(()) | use MATCH | 5
            (a) RETURN a         | RETURN is no part of a pattern | 5
            (a) WITH a MATCH (b) | CALL sip.match( | 5
            OPTIONAL MATCH ()    | needs a MATCH before it | 1
            () OPTIONAL MATCH () MATCH () | MATCH cannot follow OPTIONAL MATCH | 22
            (a)-[a]->(b)         | 'a' already names a node | 6
            ()-[r]->()-[r]->()   | 'r' already names a relationship | 13
            (a {x: 'b})          | This string is never closed | 8
            (a {x: $p})          | No value for $p | 8
            (a {x: 1e999})       | This number is malformed or too large | 8
            (a {x: rand()})      | The function rand() is not supported | 8
            """)
    void errorsNameTheCauseAndThePlace(String text, String cause, int column) {
        assertThatThrownBy(() -> PatternText.parse(text))
                .isInstanceOf(PatternException.class)
                .hasMessageContainingAll(cause, "(line 1, column " + column + ")");
    }

    @Test
    void errorsCountLines() {
        assertThatThrownBy(() -> PatternText.parse("(a),\n  (b)-(c)")).hasMessageContaining("line 2, column 7");
    }

    @Test
    void anEmptyPatternIsAnError() {
        assertThatThrownBy(() -> PatternText.parse(" MATCH // nothing")).hasMessageContaining("empty");
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> PatternText.parse("(a:" + "!".repeat(100_000) + "A)"))
                .hasMessageContaining("nested more than 100 levels");
    }
}
