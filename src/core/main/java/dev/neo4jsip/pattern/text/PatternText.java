package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternBuilder;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.Query;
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
    private final ExpressionParser expressions;
    private final AtomParser values;

    private PatternText(
            String text, Map<String, ? extends @Nullable Object> parameters, ValueConstructors constructors) {
        tokens = new TokenStream(text);
        expressions = new ExpressionParser(tokens, parameters, constructors);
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

    /** Reads {@code MATCH ... RETURN ...}. Throws as {@link #parse(String)} does. */
    public static Query parseQuery(String text) {
        return parseQuery(text, Map.of(), new StandardConstructors(Instant.now()));
    }

    public static Query parseQuery(
            String text, Map<String, ? extends @Nullable Object> parameters, ValueConstructors constructors) {
        return new PatternText(text, parameters, constructors).query();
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

    private Query query() {
        if (!tokens.peek().is("MATCH")) {
            throw outOfScope("MATCH");
        }
        paths.clauses();
        checkVariables();
        values.variables.clear();
        values.nodeVariables.clear();
        ProjectionParser projection = new ProjectionParser(tokens, expressions, paths.declared);
        Output output = projection.ofAQuery();
        if (output == null) {
            throw outOfScope("RETURN");
        }
        tokens.accept(";");
        if (tokens.peek().kind() != Token.Kind.END) {
            throw outOfScope("the end of the query");
        }
        paths.declared.clear();
        checkVariables();
        if (projection.columns().isEmpty()) {
            throw tokens.error(tokens.peek(), "RETURN * needs a variable to return");
        }
        return new Query(paths.template().toPattern(output), projection.columns());
    }

    private PatternException outOfScope(String expected) {
        Token word = tokens.peek();
        if (!word.is("MATCH") && CLAUSES.stream().noneMatch(word::is)) {
            return tokens.expected(expected);
        }
        return tokens.error(
                word,
                clauseAt(word)
                        + " is not supported here. A query is one or more MATCH, any OPTIONAL MATCH, at most one WITH,"
                        + " and RETURN with ORDER BY, SKIP and LIMIT. Put the rest after the call, as in CALL sip.query('...') YIELD row WITH row.a AS a ...,"
                        + " or before it, and hand over nodes in 'bind' and values in 'params'");
    }

    private static String clauseAt(Token word) {
        return word.is("OPTIONAL")
                ? "OPTIONAL MATCH"
                : word.is("ORDER") ? "ORDER BY" : word.text().toUpperCase(Locale.ROOT);
    }

    private void refuseOtherClauses() {
        Token word = tokens.peek();
        if (word.is("OPTIONAL") && tokens.peek(1).is("MATCH")) {
            throw tokens.error(word, "OPTIONAL MATCH needs a MATCH before it");
        }
        if (CLAUSES.stream().anyMatch(word::is) && !tokens.peek(1).is("=")) {
            throw tokens.error(
                    word,
                    clauseAt(word)
                            + " is no part of a pattern. Pass a whole MATCH ... RETURN to sip.query. Or pass only the MATCH and WHERE"
                            + " clauses, and write the rest around the call, as in CALL sip.match('(a)-[r]->(b) WHERE a.x > 1') YIELD nodes, relationships"
                            + " WITH nodes.a AS a, nodes.b AS b, relationships.r AS r RETURN a, b. Earlier clauses can hand their nodes to 'bind' and their values to 'params'");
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
