package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.PatternTemplate;
import dev.neo4jsip.pattern.Subquery.Result;
import dev.neo4jsip.pattern.SubqueryBuilder;
import dev.neo4jsip.pattern.Variable.Kind;
import dev.neo4jsip.pattern.condition.Choice;
import dev.neo4jsip.pattern.condition.Expression;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses {@code EXISTS}, {@code COUNT} and pattern predicates, and tells their own variables from those around them. */
final class SubqueryParser {
    private final TokenStream tokens;
    private final ExpressionParser expressions;
    private final Function<String, @Nullable Expression> locals;
    /** The innermost first. */
    private final Deque<PathParser> scopes = new ArrayDeque<>();
    /** What {@code WITH} has named in each of the scopes, other than nodes and relationships. */
    private final Map<PathParser, Set<String>> values = new HashMap<>();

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

    /** After {@code WITH}: the names that are left in the innermost scope, and those of them that are no elements. */
    void narrow(Map<String, Kind> left, Set<String> ofValues) {
        PathParser scope = scopes.element();
        scope.declared.clear();
        scope.declared.putAll(left);
        values.put(scope, ofValues);
    }

    boolean namesAValue(String name) {
        return values.values().stream().anyMatch(names -> names.contains(name));
    }

    /** Null unless one starts here. */
    @Nullable
    Expression optionalSubquery() {
        Token start = tokens.peek();
        if ((start.is("EXISTS") || start.is("COUNT")) && tokens.peek(1).is("{")) {
            return nested(this::braced);
        }
        if (start.is("exists") && tokens.peek(1).is("(") && startsAPath(2)) {
            tokens.next();
            tokens.next();
            Expression predicate = nested(this::predicate);
            tokens.expect(")");
            return predicate;
        }
        if (start.is("size") && tokens.peek(1).is("(") && startsAPath(2)) {
            throw tokens.error(start, "size() of a pattern is not supported: write COUNT { (a)-->() }");
        }
        boolean isNamedPath = tokens.peek(1).isName() && tokens.peek(2).is("=");
        if (start.is("[") && startsAPath(isNamedPath ? 3 : 1) && tokens.lastBar() != null) {
            return nested(this::comprehension);
        }
        if (start.is("COLLECT") && tokens.peek(1).is("{")) {
            throw tokens.error(start, "COLLECT is not supported in a pattern: write EXISTS { ... } or COUNT { ... }");
        }
        return startsAPath(0) ? nested(this::predicate) : null;
    }

    private Expression nested(Supplier<Expression> parser) {
        return tokens.nested(() -> expressions.aggregating(false, parser));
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
        return build(start, paths, close(paths, earlierUses, true), Result.EXISTS, Output.NONE);
    }

    private Expression comprehension() {
        Token outerBar = tokens.reserveBar(tokens.lastBar());
        Token start = tokens.next();
        int earlierUses = expressions.atoms().variables.size();
        PathParser paths = open();
        paths.path();
        paths.optionalWhere();
        tokens.expect("|");
        tokens.reserveBar(outerBar);
        Expression item = expressions.mayGoUnevaluated(expressions::expression);
        tokens.expect("]");
        return build(start, paths, close(paths, earlierUses, false), Result.LIST, Output.of(List.of(item)));
    }

    private Expression braced() {
        Token keyword = tokens.next();
        tokens.next();
        int earlierUses = expressions.atoms().variables.size();
        PathParser paths = open();
        refuseOtherClauses();
        paths.clauses();
        Map<String, Kind> declared = new LinkedHashMap<>(paths.declared);
        Map<String, Kind> own = new LinkedHashMap<>(declared);
        own.keySet()
                .removeIf(name -> locals.apply(name) != null
                        || scopes.stream().skip(1).anyMatch(scope -> scope.declared.containsKey(name)));
        Output output = new ProjectionParser(tokens, expressions, own).ofASubquery();
        narrow(declared, Set.of());
        refuseOtherClauses();
        tokens.expect("}");
        Result result = keyword.is("COUNT") ? Result.COUNT : Result.EXISTS;
        return build(
                keyword,
                paths,
                close(paths, earlierUses, false),
                result,
                result == Result.EXISTS ? withoutDistinct(output) : output);
    }

    /** Whether there is a row does not depend on a last {@code DISTINCT}. */
    private static Output withoutDistinct(Output output) {
        List<Output.Grouping> groupings = new ArrayList<>(output.groupings());
        while (!groupings.isEmpty()
                && groupings.get(groupings.size() - 1).totals().isEmpty()
                && groupings.get(groupings.size() - 1).filters().isEmpty()) {
            groupings.remove(groupings.size() - 1);
        }
        return new Output(output.filters(), groupings, List.of(), List.of(), 0, Output.NO_LIMIT);
    }

    private void refuseOtherClauses() {
        Token word = tokens.peek();
        if (PatternText.CLAUSES.stream().anyMatch(word::is) && !tokens.peek(1).is("=")) {
            throw tokens.error(
                    word,
                    (word.is("OPTIONAL") ? "OPTIONAL MATCH" : word.text().toUpperCase(Locale.ROOT))
                            + " is not supported here: a subquery takes MATCH and WHERE, then at most one WITH, then RETURN");
        }
    }

    private PathParser open() {
        elements = scopes.size() == 1 ? 0 : elements;
        PathParser paths = new PathParser(tokens, expressions, true);
        enter(paths);
        return paths;
    }

    /** Gives what the names in its paths that are known outside it stand for. A predicate has no variables of its own. */
    private Map<String, Expression> close(PathParser paths, int earlierUses, boolean isPredicate) {
        values.remove(scopes.pop());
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
                    || (local == null && around != null && around != kind && !namesAValue(name))) {
                throw tokens.error(at, clash(name, around, kind));
            }
            Expression named = new Expression.Entity(name);
            // The wrapper keeps a value from being taken for a node of the match.
            outer.put(
                    name,
                    local != null
                            ? local
                            : namesAValue(name) ? new Expression.Call(Choice.COALESCE, List.of(named)) : named);
            if (local == null) {
                atoms.variables.add(at);
                if (around == null) {
                    atoms.nodeVariables.add(at);
                }
            }
        });
        atoms.variables.subList(earlierUses, atoms.variables.size()).removeIf(use -> own.contains(use.text()));
        scopes.forEach(scope -> scope.takenBySubqueries.addAll(own));
        return outer;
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

    private Expression build(
            Token start, PathParser paths, Map<String, Expression> outer, Result result, Output output) {
        PatternTemplate template = paths.template();
        elements += template.size();
        try {
            Limits.require(elements, Limits.SUBQUERY_ELEMENTS, "nodes and relationships in one subquery");
            Expression call = new SubqueryBuilder(template, outer).call(result, output);
            if (result != Result.EXISTS || template.paths().size() > 1 || !output.equals(Output.NONE)) {
                return call;
            }
            PatternTemplate mirror =
                    new PatternTemplate(List.of(template.paths().get(0).reversed()), template.conditions());
            return SubqueryBuilder.showingSymmetry(call, new SubqueryBuilder(mirror, outer).call(result, output));
        } catch (PatternException e) {
            throw tokens.error(start, String.valueOf(e.getMessage()));
        }
    }
}
