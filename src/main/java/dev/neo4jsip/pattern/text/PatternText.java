package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternBuilder;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.condition.Expression;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads what follows {@code MATCH} in Cypher, in time linear in the text.
 *
 * <pre>{@code
 * Pattern carboxyl = PatternText.parse("(:O)--(c:C)--(:O)");
 * }</pre>
 */
public final class PatternText {
    private final TokenStream tokens;
    private final LabelParser labels;
    private final ExpressionParser expressions;
    private final AtomParser values;
    private final PatternBuilder builder = new PatternBuilder();

    private PatternText(
            String text, Map<String, ? extends @Nullable Object> parameters, ValueConstructors constructors) {
        tokens = new TokenStream(text);
        labels = new LabelParser(tokens);
        expressions = new ExpressionParser(tokens, parameters, constructors);
        values = expressions.atoms();
    }

    /** Throws a {@link PatternException} with the line and column if the text is not a supported pattern. */
    public static Pattern parse(String text) {
        return parse(text, Map.of(), ValueConstructors.UNAVAILABLE);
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
        tokens.accept("MATCH");
        if (tokens.peek().kind() != Token.Kind.END) {
            do {
                path();
            } while (tokens.accept(","));
        }
        optionalWhere();
        if (tokens.peek().kind() != Token.Kind.END) {
            throw tokens.expected("a relationship, ',' or the end of the pattern");
        }
        checkVariables();
        return builder.build();
    }

    private void path() {
        Token start = tokens.peek();
        if (start.isName() && tokens.peek(1).is("=")) {
            throw tokens.error(start, "Path variables are not supported: name the nodes and relationships instead");
        }
        if (start.is("shortestPath") || start.is("allShortestPaths") || start.is("SHORTEST")) {
            throw useMatch(start, "Shortest paths");
        }
        if (startsParentheses()) {
            parenthesised();
            return;
        }
        int node = node();
        while (tokens.peek().draws("-") || tokens.peek().draws("<")) {
            node = step(node);
        }
        if (startsParentheses()) {
            throw useMatch(tokens.peek(), "Quantified paths");
        }
    }

    private boolean startsParentheses() {
        return tokens.peek().is("(")
                && (tokens.peek(1).is("(")
                        || (tokens.peek(1).isName() && tokens.peek(2).is("=")));
    }

    private void parenthesised() {
        Token start = tokens.next();
        tokens.nested(() -> {
            path();
            return start;
        });
        optionalWhere();
        tokens.expect(")");
        if (startsQuantifier()) {
            throw useMatch(start, "Quantified paths");
        }
    }

    private boolean startsQuantifier() {
        return tokens.peek().is("{") || tokens.peek().is("+") || tokens.peek().is("*");
    }

    private int node() {
        if (tokens.peek().is("(") && tokens.peek(1).is("(")) {
            throw useMatch(tokens.peek(), "Quantified paths");
        }
        tokens.expect("(");
        Token start = tokens.peek();
        String name = optionalVariable();
        LabelExpression required = labels.optionalLabels();
        Map<String, @Nullable Object> properties = values.optionalProperties();
        optionalWhere();
        tokens.expect(")");
        try {
            return builder.node(name, required, properties);
        } catch (PatternException e) {
            throw tokens.error(start, String.valueOf(e.getMessage()));
        }
    }

    /** Reads a relationship and the node after it, and returns that node. */
    private int step(int left) {
        boolean pointsLeft = tokens.acceptArrow("<");
        tokens.expectDash();
        boolean hasDetail = tokens.accept("[");
        Token start = tokens.peek();
        String name = hasDetail ? optionalVariable() : null;
        LabelExpression types = hasDetail ? labels.optionalLabels() : LabelExpression.any();
        if (tokens.peek().is("*")) {
            throw useMatch(tokens.peek(), "Variable-length paths");
        }
        Map<String, @Nullable Object> properties = hasDetail ? values.optionalProperties() : Map.of();
        if (hasDetail) {
            optionalWhere();
            tokens.expect("]");
        }
        tokens.expectDash();
        boolean pointsRight = tokens.acceptArrow(">");
        if (startsQuantifier()) {
            throw useMatch(tokens.peek(), "Quantified paths");
        }
        int right = node();
        boolean directed = pointsLeft != pointsRight;
        boolean reversed = directed && pointsLeft;
        try {
            builder.relationship(name, reversed ? right : left, reversed ? left : right, directed, types, properties);
        } catch (PatternException e) {
            throw tokens.error(start, String.valueOf(e.getMessage()));
        }
        return right;
    }

    /** Keywords can be variables too, so the token after one decides. */
    private @Nullable String optionalVariable() {
        Token after = tokens.peek(1);
        boolean keywordFollows = (after.is("IS") || after.is("WHERE")) && !tokens.followsOperand(2);
        boolean isKeyword = (tokens.peek().is("IS") || tokens.peek().is("WHERE"))
                && !(after.is(")")
                        || after.is("]")
                        || after.is(":")
                        || after.is("{")
                        || after.is("*")
                        || keywordFollows);
        return tokens.peek().isName() && !isKeyword ? tokens.next().text() : null;
    }

    private void optionalWhere() {
        if (tokens.accept("WHERE")) {
            Token start = tokens.peek();
            Expression condition = expressions.expression();
            if (condition instanceof Expression.Entity
                    || (condition instanceof Expression.Constant constant
                            && constant.value() != null
                            && !(constant.value() instanceof Boolean))) {
                throw tokens.error(start, "WHERE needs something that is true or false");
            }
            builder.where(condition);
        }
    }

    private void checkVariables() {
        for (Token variable : values.variables) {
            if (builder.findNode(variable.text()) < 0 && builder.findRelationship(variable.text()) < 0) {
                throw tokens.error(
                        variable,
                        "The pattern has no variable '" + variable.text() + "'; pass outside values in params");
            }
        }
        for (Token variable : values.nodeVariables) {
            if (builder.findNode(variable.text()) < 0) {
                throw tokens.error(variable, "'" + variable.text() + "' is a relationship, but a node is needed here");
            }
        }
    }

    private PatternException useMatch(Token token, String feature) {
        return tokens.error(token, feature + " are not supported: use MATCH for them");
    }
}
