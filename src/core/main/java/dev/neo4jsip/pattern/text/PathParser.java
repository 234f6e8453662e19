package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.PathSyntax;
import dev.neo4jsip.pattern.PathSyntax.Group;
import dev.neo4jsip.pattern.PathSyntax.NodePart;
import dev.neo4jsip.pattern.PathSyntax.Part;
import dev.neo4jsip.pattern.PathSyntax.RelationshipPart;
import dev.neo4jsip.pattern.PatternTemplate;
import dev.neo4jsip.pattern.Variable.Kind;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the {@code MATCH} clauses of a pattern or of a subquery. */
final class PathParser {
    /** The variables that it has declared, as they are seen from outside any group. */
    final Map<String, Kind> declared = new LinkedHashMap<>();

    /** The names that subqueries in the present clause have taken for their own. */
    final Set<String> takenBySubqueries = new HashSet<>();

    private final TokenStream tokens;
    private final LabelParser labels;
    private final ExpressionParser expressions;
    private final boolean isInAnExpression;
    private final List<PathSyntax> paths = new ArrayList<>();
    private final List<List<Expression>> blocks = new ArrayList<>();
    // The relationships of the present clause.
    private final Set<String> inThisClause = new HashSet<>();
    // Of the present block. A group takes its own out again when it ends.
    private List<Expression> conditions = new ArrayList<>();
    private Map<String, Token> declaredAt = new HashMap<>();
    private int clause;

    PathParser(TokenStream tokens, ExpressionParser expressions, boolean isInAnExpression) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.isInAnExpression = isInAnExpression;
        blocks.add(conditions);
        labels = new LabelParser(tokens);
    }

    Token declarationOf(String name) {
        return Objects.requireNonNull(declaredAt.get(name));
    }

    /** All that has been read. */
    PatternTemplate template() {
        return new PatternTemplate(
                List.copyOf(paths), blocks.stream().map(List::copyOf).toList());
    }

    /** One or more, of which the first needs no keyword. */
    void clauses() {
        if (!tokens.peek(1).is("=")) {
            tokens.accept("MATCH");
        }
        do {
            clause();
        } while (tokens.accept("MATCH"));
        while (!isInAnExpression && tokens.accept("OPTIONAL")) {
            tokens.expect("MATCH");
            conditions = new ArrayList<>();
            blocks.add(conditions);
            clause();
        }
        if (tokens.peek().is("MATCH")) {
            throw tokens.error(
                    tokens.peek(), "MATCH cannot follow OPTIONAL MATCH here: put it first, or after the call");
        }
    }

    private void clause() {
        do {
            path();
        } while (tokens.accept(","));
        optionalWhere();
        clause++;
        takenBySubqueries.clear();
        inThisClause.clear();
    }

    void path() {
        Token variable = tokens.peek().isName() && tokens.peek(1).is("=") ? tokens.next() : null;
        if (variable != null) {
            tokens.next();
            declare(variable, variable.text(), Kind.PATH);
        }
        Token start = tokens.peek();
        if (Stream.of("shortestPath", "allShortestPaths", "SHORTEST", "ANY", "ALL")
                .anyMatch(start::is)) {
            throw tokens.error(start, "Shortest paths and path selectors are not supported: use MATCH for them");
        }
        PathSyntax.Mode mode = optionalMode();
        List<Part> parts = new ArrayList<>();
        parts(parts);
        paths.add(new PathSyntax(
                variable == null ? null : variable.text(), mode, List.copyOf(parts), clause, blocks.size() - 1));
    }

    private PathSyntax.Mode optionalMode() {
        for (PathSyntax.Mode mode : PathSyntax.Mode.values()) {
            if (tokens.accept(mode.name())) {
                if (tokens.peek().is("PATH") || tokens.peek().is("PATHS")) {
                    tokens.next();
                }
                return mode;
            }
        }
        return PathSyntax.Mode.WALK;
    }

    private void parts(List<Part> parts) {
        while (true) {
            boolean isNode = !startsParentheses();
            if (isNode) {
                parts.add(node());
            } else {
                parenthesised(parts);
            }
            if (isNode && (tokens.peek().draws("-") || tokens.peek().draws("<")) && startsAnArrow()) {
                relationship(parts);
                if (startsParentheses()) {
                    throw tokens.expected("a node");
                }
            } else if (!(isNode ? startsParentheses() : tokens.peek().is("("))) {
                return;
            }
        }
    }

    /** In an expression, a minus or a comparison may follow a pattern. */
    private boolean startsAnArrow() {
        int dash = tokens.peek().draws("<") ? 1 : 0;
        return !isInAnExpression
                || (tokens.peek(dash).draws("-")
                        && (tokens.peek(dash + 1).is("[")
                                || tokens.peek(dash + 1).draws("-")));
    }

    private boolean startsParentheses() {
        return tokens.peek().is("(")
                && (tokens.peek(1).is("(")
                        || (tokens.peek(1).isName() && tokens.peek(2).is("=")));
    }

    private void parenthesised(List<Part> parts) {
        Token start = tokens.next();
        if (!tokens.peek().is("(")) {
            throw tokens.error(tokens.peek(), "A path variable is supported only for a whole path");
        }
        List<Part> inner = new ArrayList<>();
        int earlierConditions = conditions.size();
        Map<String, Token> outer = declaredAt;
        Set<String> known = Set.copyOf(outer.keySet());
        declaredAt = new HashMap<>();
        tokens.nested(() -> {
            parts(inner);
            return start;
        });
        optionalWhere();
        tokens.expect(")");
        Map<String, Token> own = declaredAt;
        declaredAt = outer;
        outer.putAll(own);
        if (!startsQuantifier()) {
            parts.addAll(inner);
            return;
        }
        if (inner.stream().anyMatch(Group.class::isInstance) || inner.size() < 3) {
            throw tokens.error(
                    start,
                    inner.size() < 3
                            ? "A quantified path needs a relationship"
                            : "A quantified path cannot hold another");
        }
        own.forEach((name, token) -> {
            if (known.contains(name)) {
                throw tokens.error(token, "'" + name + "' is used both inside a quantified path and outside it");
            }
        });
        parts.add(group(inner, earlierConditions, quantifier()));
    }

    private Group group(List<Part> parts, int earlierConditions, int[] bounds) {
        for (Part part : parts) {
            String name = part instanceof NodePart node ? node.name() : ((RelationshipPart) part).name();
            if (name != null) {
                declared.put(name, part instanceof NodePart ? Kind.NODES : Kind.RELATIONSHIPS);
            }
        }
        List<Expression> own = conditions.subList(earlierConditions, conditions.size());
        Group group = new Group(List.copyOf(parts), List.copyOf(own), bounds[0], bounds[1]);
        own.clear();
        return group;
    }

    private boolean startsQuantifier() {
        return tokens.peek().is("{") || tokens.peek().is("+") || tokens.peek().is("*");
    }

    private int[] quantifier() {
        Token start = tokens.next();
        if (!start.is("{")) {
            return bounds(start, start.is("+") ? 1 : 0, Group.UNBOUNDED);
        }
        int[] bounds = range(start, ",", 0);
        tokens.expect("}");
        return bounds;
    }

    private int[] range(Token start, String separator, int usualLeast) {
        boolean hasLeast = tokens.peek().kind() == Token.Kind.NUMBER;
        int least = hasLeast ? length() : usualLeast;
        boolean isRange = tokens.accept(separator);
        if (tokens.peek().kind() == Token.Kind.PARAMETER) {
            throw tokens.error(tokens.peek(), "As in Cypher, a path's length cannot be a parameter");
        }
        if (isRange) {
            return bounds(start, least, tokens.peek().kind() == Token.Kind.NUMBER ? length() : Group.UNBOUNDED);
        }
        return bounds(start, least, hasLeast ? least : Group.UNBOUNDED);
    }

    private int length() {
        Token number = tokens.next();
        if (!number.text().matches("\\d{1,9}")) {
            throw tokens.error(number, "A path's length must be a whole number of at most nine digits");
        }
        return Integer.parseInt(number.text());
    }

    private int[] bounds(Token at, int least, int most) {
        if (least > most) {
            throw tokens.error(at, "A path's least length is above its greatest");
        }
        return new int[] {least, most};
    }

    private NodePart node() {
        tokens.expect("(");
        Token start = tokens.peek();
        String written = optionalVariable();
        LabelExpression required = labels.optionalLabels();
        Map<String, @Nullable Object> properties = new TreeMap<>();
        String name = optionalProperties(start, written, properties);
        declare(start, name, Kind.NODE);
        optionalWhere();
        tokens.expect(")");
        return new NodePart(name, required, properties);
    }

    private void relationship(List<Part> parts) {
        boolean pointsLeft = tokens.acceptArrow("<");
        tokens.expectDash();
        boolean hasDetail = tokens.accept("[");
        Token start = tokens.peek();
        String name = hasDetail ? optionalVariable() : null;
        LabelExpression types = hasDetail ? labels.optionalLabels() : LabelExpression.any();
        int[] bounds = hasDetail && tokens.peek().is("*") ? range(tokens.next(), "..", 1) : null;
        int earlierConditions = conditions.size();
        Map<String, @Nullable Object> properties = new TreeMap<>();
        if (hasDetail) {
            name = optionalProperties(start, bounds == null ? afresh(start, name) : name, properties);
            declare(start, name, Kind.RELATIONSHIP);
            optionalWhere();
            tokens.expect("]");
        }
        tokens.expectDash();
        boolean pointsRight = tokens.acceptArrow(">");
        bounds = bounds == null && startsQuantifier() ? quantifier() : bounds;
        Part step =
                new RelationshipPart(name, pointsLeft != pointsRight, pointsLeft && !pointsRight, types, properties);
        parts.add(bounds == null ? step : group(List.of(NodePart.ANY, step, NodePart.ANY), earlierConditions, bounds));
    }

    /** A later clause may name a relationship again. It then has one of its own, which must be the same. */
    private @Nullable String afresh(Token at, @Nullable String name) {
        if (name == null || !inThisClause.add(name) || declared.get(name) != Kind.RELATIONSHIP) {
            return name;
        }
        String own = PatternTemplate.UNWRITTEN + at.offset();
        conditions.add(
                Expression.Operation.of(Operator.EQUAL, new Expression.Entity(own), new Expression.Entity(name)));
        return own;
    }

    /** A value that is not constant becomes a condition, for which the element needs a name. Gives the name. */
    private @Nullable String optionalProperties(
            Token at, @Nullable String written, Map<String, @Nullable Object> constants) {
        String name = written;
        for (Map.Entry<String, Expression> entry :
                expressions.atoms().optionalProperties().entrySet()) {
            if (entry.getValue() instanceof Expression.Constant constant) {
                constants.put(entry.getKey(), constant.value());
            } else {
                name = name == null ? PatternTemplate.UNWRITTEN + at.offset() : name;
                conditions.add(new Expression.Operation(
                        Operator.EQUAL, List.of(new Expression.Property(name, entry.getKey()), entry.getValue())));
            }
        }
        return name;
    }

    private void declare(Token at, @Nullable String name, Kind kind) {
        if (name != null && takenBySubqueries.contains(name)) {
            throw tokens.error(at, "A subquery uses '" + name + "' before this: move it to the WHERE after the paths");
        }
        Kind earlier = name == null ? null : declared.put(name, kind);
        if (earlier != null && (earlier != Kind.NODE || kind != Kind.NODE)) {
            String what =
                    switch (earlier) {
                        case NODE, RELATIONSHIP, PATH -> earlier.name().toLowerCase(Locale.ROOT);
                        case NODES, RELATIONSHIPS -> "list of " + earlier.name().toLowerCase(Locale.ROOT);
                    };
            throw tokens.error(at, "'" + name + "' already names a " + what);
        }
        if (name != null) {
            declaredAt.put(name, at);
        }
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

    void optionalWhere() {
        if (tokens.accept("WHERE")) {
            conditions.add(expressions.condition());
        }
    }
}
