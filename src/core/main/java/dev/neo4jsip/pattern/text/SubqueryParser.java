package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.PathSyntax;
import dev.neo4jsip.pattern.PathSyntax.Group;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.PatternTemplate;
import dev.neo4jsip.pattern.SubqueryBuilder;
import dev.neo4jsip.pattern.Variable.Kind;
import dev.neo4jsip.pattern.condition.Expression;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses {@code EXISTS}, {@code COUNT} and pattern predicates, and tells their own variables from those around them. */
final class SubqueryParser {
    private final TokenStream tokens;
    private final ExpressionParser expressions;
    private final Function<String, @Nullable Expression> locals;
    /** The innermost first. */
    private final Deque<PathParser> scopes = new ArrayDeque<>();
    // Since the outermost subquery began. The search takes some of the stack for each.
    private int elements;

    /** {@code locals} gives what a name stands for if it is the variable of an enclosing loop. */
    SubqueryParser(TokenStream tokens, ExpressionParser expressions, Function<String, @Nullable Expression> locals) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.locals = locals;
    }

    /** What that parser declares is known to the subqueries that follow. */
    void enter(PathParser scope) {
        scopes.push(scope);
    }

    /** Null unless one starts here. */
    @Nullable
    Expression optionalSubquery() {
        Token start = tokens.peek();
        if ((start.is("EXISTS") || start.is("COUNT")) && tokens.peek(1).is("{")) {
            return tokens.nested(this::braced);
        }
        if (start.is("exists") && tokens.peek(1).is("(") && startsAPath(2)) {
            tokens.next();
            tokens.next();
            Expression predicate = tokens.nested(this::predicate);
            tokens.expect(")");
            return predicate;
        }
        if (start.is("size") && tokens.peek(1).is("(") && startsAPath(2)) {
            throw tokens.error(start, "size() of a pattern is not supported: write COUNT { (a)-->() }");
        }
        boolean isNamedPath = tokens.peek(1).isName() && tokens.peek(2).is("=");
        if (start.is("[") && startsAPath(isNamedPath ? 3 : 1)) {
            throw tokens.error(
                    start,
                    "Pattern comprehensions are not supported: write EXISTS { (a)-->(b) WHERE ... } or COUNT { ... }");
        }
        if (start.is("COLLECT") && tokens.peek(1).is("{")) {
            throw tokens.error(start, "COLLECT is not supported in a pattern: write EXISTS { ... } or COUNT { ... }");
        }
        return startsAPath(0) ? tokens.nested(this::predicate) : null;
    }

    /** Whether a bracket holds a node that a relationship follows, as in {@code (a)-[} or {@code (:L {x: 1})<--(}. */
    private boolean startsAPath(int ahead) {
        int inside = tokens.peek(ahead + 1).isName() ? ahead + 2 : ahead + 1;
        boolean mayBeANode = tokens.peek(ahead).is("(")
                && !((tokens.peek(ahead + 1).is("COUNT")
                                || tokens.peek(ahead + 1).is("EXISTS"))
                        && tokens.peek(inside).is("{"))
                && Stream.of(")", ":", "{", "WHERE", "IS")
                        .anyMatch(word -> tokens.peek(inside).is(word)
                                || tokens.peek(ahead + 1).is(word));
        if (!mayBeANode) {
            return false;
        }
        int at = ahead + 1;
        for (int depth = 1; depth > 0 && tokens.peek(at).kind() != Token.Kind.END; at++) {
            depth += tokens.peek(at).is("(") ? 1 : tokens.peek(at).is(")") ? -1 : 0;
        }
        int dash = tokens.peek(at).draws("<") ? at + 1 : at;
        return tokens.peek(dash).draws("-")
                && (tokens.peek(dash + 1).is("[") || tokens.peek(dash + 1).draws("-"));
    }

    private Expression predicate() {
        Token start = tokens.peek();
        int earlierUses = expressions.atoms().variables.size();
        PathParser paths = open();
        paths.path();
        return close(start, paths, earlierUses, true);
    }

    private Expression braced() {
        Token keyword = tokens.next();
        tokens.next();
        int earlierUses = expressions.atoms().variables.size();
        PathParser paths = open();
        refuseOtherClauses();
        paths.clauses();
        if (tokens.accept("RETURN")) {
            returned(keyword);
        }
        refuseOtherClauses();
        tokens.expect("}");
        return close(keyword, paths, earlierUses, false);
    }

    /** What is returned makes no difference, as long as it neither aggregates nor drops rows. */
    private void returned(Token keyword) {
        if (tokens.peek().is("DISTINCT") && keyword.is("COUNT")) {
            throw tokens.error(
                    tokens.peek(),
                    "RETURN DISTINCT is not supported in COUNT. To count nodes, write"
                            + " COUNT { (b) WHERE EXISTS { (a)-->(b) } }");
        }
        tokens.accept("DISTINCT");
        do {
            if (!tokens.accept("*")) {
                expressions.expression();
            }
            if (tokens.accept("AS")) {
                tokens.name("a name");
            }
        } while (tokens.accept(","));
    }

    private void refuseOtherClauses() {
        Token word = tokens.peek();
        if (PatternText.CLAUSES.stream().anyMatch(word::is) && !tokens.peek(1).is("=")) {
            throw tokens.error(
                    word,
                    (word.is("OPTIONAL") ? "OPTIONAL MATCH" : word.text().toUpperCase(Locale.ROOT))
                            + " is not supported here: a subquery takes MATCH and WHERE, and a plain RETURN after them");
        }
    }

    private PathParser open() {
        elements = scopes.size() == 1 ? 0 : elements;
        PathParser paths = new PathParser(tokens, expressions, true);
        enter(paths);
        return paths;
    }

    /** A predicate has no variables of its own. */
    private Expression close(Token start, PathParser paths, int earlierUses, boolean isPredicate) {
        scopes.pop();
        AtomParser atoms = expressions.atoms();
        Map<String, Expression> outer = new HashMap<>();
        Set<String> own = new HashSet<>();
        paths.declared.forEach((name, kind) -> {
            Token at = paths.declarationOf(name);
            Expression local = locals.apply(name);
            Kind around = kindAround(name);
            boolean isWritten = !name.startsWith(PatternTemplate.UNWRITTEN);
            if (local == null && around == null && !(isPredicate && isWritten && kind == Kind.NODE)) {
                own.add(name);
                return;
            }
            if ((kind != Kind.NODE && kind != Kind.RELATIONSHIP)
                    || (local == null && around != null && around != kind)) {
                throw tokens.error(at, clash(name, around, kind));
            }
            outer.put(name, local != null ? local : new Expression.Entity(name));
            if (local == null) {
                atoms.variables.add(at);
                if (around == null) {
                    atoms.nodeVariables.add(at);
                }
            }
        });
        atoms.variables.subList(earlierUses, atoms.variables.size()).removeIf(use -> own.contains(use.text()));
        scopes.forEach(scope -> scope.takenBySubqueries.addAll(own));
        return build(start, paths, outer);
    }

    private static String clash(String name, @Nullable Kind around, Kind needed) {
        return around == Kind.RELATIONSHIP && needed == Kind.NODE
                ? "'" + name + "' is a relationship, but a node is needed here"
                : "'" + name + "' already names something else outside the subquery";
    }

    private @Nullable Kind kindAround(String name) {
        return scopes.stream()
                .map(scope -> scope.declared.get(name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private Expression build(Token start, PathParser paths, Map<String, Expression> outer) {
        boolean counts = start.is("COUNT");
        List<PathSyntax> syntax = paths.template().paths();
        for (PathSyntax path : syntax) {
            for (PathSyntax.Part part : path.parts()) {
                elements += part instanceof Group group ? group.parts().size() : 1;
                if (counts && part instanceof Group group && group.most() == Group.UNBOUNDED) {
                    throw tokens.error(
                            start,
                            "A path in COUNT needs an upper bound, as in -[:T*1..6]->. To count the nodes that can be"
                                    + " reached, write COUNT { (b) WHERE EXISTS { (a)-[:T*]->(b) } }");
                }
            }
        }
        try {
            Limits.require(elements, Limits.SUBQUERY_ELEMENTS, "nodes and relationships in one subquery");
            SubqueryBuilder builder = new SubqueryBuilder(outer);
            for (int i = 0; i < syntax.size(); i++) {
                builder.add(syntax.get(i), paths.clauseOfPath.get(i));
            }
            List<Expression> where = paths.template().conditions();
            Expression call = builder.build(counts, where);
            if (counts || syntax.size() > 1) {
                return call;
            }
            SubqueryBuilder mirror = new SubqueryBuilder(outer);
            mirror.add(syntax.get(0).reversed(), 0);
            return SubqueryBuilder.showingSymmetry(call, mirror.build(false, where));
        } catch (PatternException e) {
            throw tokens.error(start, String.valueOf(e.getMessage()));
        }
    }
}
