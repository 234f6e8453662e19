package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternBuilder;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.Variable;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads what follows {@code MATCH} in Cypher, in time linear in the text and its expansions.
 *
 * <pre>{@code
 * Pattern carboxyl = PatternText.parse("(:O)--(c:C)--(:O)");
 * }</pre>
 */
public final class PatternText {
    static final List<String> CLAUSES = List.of(
            "RETURN",
            "WITH",
            "OPTIONAL",
            "UNWIND",
            "CALL",
            "ORDER",
            "LIMIT",
            "SKIP",
            "UNION",
            "USING",
            "USE",
            "CREATE",
            "MERGE",
            "SET",
            "REMOVE",
            "DELETE",
            "DETACH",
            "FOREACH",
            "LOAD",
            "FINISH",
            "FILTER",
            "LET",
            "EXPLAIN",
            "PROFILE",
            "CYPHER");

    private final TokenStream tokens;
    private final PathParser paths;
    private final AtomParser values;

    private PatternText(
            String text, Map<String, ? extends @Nullable Object> parameters, ValueConstructors constructors) {
        tokens = new TokenStream(text);
        ExpressionParser expressions = new ExpressionParser(tokens, parameters, constructors);
        values = expressions.atoms();
        paths = new PathParser(tokens, expressions, false);
        values.subqueries.enter(paths);
    }

    /** Throws a {@link PatternException} with the line and column if the text is not a supported pattern. */
    public static Pattern parse(String text) {
        return parse(text, Map.of(), new StandardConstructors(Instant.now()));
    }

    public static Pattern parse(
            String text, Map<String, ? extends @Nullable Object> parameters, ValueConstructors constructors) {
        return new PatternText(text, parameters, constructors).pattern();
    }

    /** The parameters that a text uses. */
    public static List<String> parameterNames(String text) {
        return new TokenStream(text).parameterNames();
    }

    private Pattern pattern() {
        refuseOtherClauses();
        if (tokens.peek(tokens.peek().is("MATCH") ? 1 : 0).kind() == Token.Kind.END) {
            return new PatternBuilder().build();
        }
        paths.clauses();
        refuseOtherClauses();
        if (tokens.peek().kind() != Token.Kind.END) {
            throw tokens.expected("a relationship, ',' or the end of the pattern");
        }
        checkVariables();
        return paths.template().toPattern();
    }

    private void refuseOtherClauses() {
        Token word = tokens.peek();
        if (CLAUSES.stream().anyMatch(word::is) && !tokens.peek(1).is("=")) {
            String clause = word.is("OPTIONAL") ? "OPTIONAL MATCH" : word.text().toUpperCase(Locale.ROOT);
            throw tokens.error(
                    word,
                    clause
                            + " is no part of a pattern. Pass only the MATCH and WHERE clauses, and write the rest around the"
                            + " call, as in CALL sip.match('(a)-[r]->(b) WHERE a.x > 1') YIELD nodes, relationships"
                            + " WITH nodes.a AS a, nodes.b AS b, relationships.r AS r "
                            + (word.is("OPTIONAL") ? "OPTIONAL MATCH (b)-->(c) RETURN a, c" : "RETURN a, b")
                            + ". Earlier clauses can hand their nodes to 'bind' and their values to 'params'");
        }
    }

    private void checkVariables() {
        for (Token variable : values.variables) {
            if (!paths.declared.containsKey(variable.text())) {
                throw tokens.error(
                        variable,
                        "The pattern has no variable '" + variable.text() + "'; pass outside values in params");
            }
        }
        for (Token variable : values.nodeVariables) {
            if (paths.declared.get(variable.text()) == Variable.Kind.RELATIONSHIP) {
                throw tokens.error(variable, "'" + variable.text() + "' is a relationship, but a node is needed here");
            }
        }
    }
}
