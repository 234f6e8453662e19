package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.condition.Choice;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Constant;
import dev.neo4jsip.pattern.condition.Expression.Iteration;
import dev.neo4jsip.pattern.condition.Expression.Iteration.Kind;
import dev.neo4jsip.pattern.condition.Expression.Local;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.function.Access;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses what has variables of its own or parts that may go unevaluated: comprehensions, quantifiers, reduce and CASE. */
final class LoopParser {
    private static final List<Kind> QUANTIFIERS = List.of(Kind.ALL, Kind.ANY, Kind.NONE, Kind.SINGLE);

    private final TokenStream tokens;
    private final ExpressionParser expressions;
    /** By slot; null for one that has no name. */
    private final List<@Nullable String> locals = new ArrayList<>();

    LoopParser(TokenStream tokens, ExpressionParser expressions) {
        this.tokens = tokens;
        this.expressions = expressions;
    }

    /** Null unless it names the variable of an enclosing loop. */
    @Nullable
    Expression local(String name) {
        int slot = locals.lastIndexOf(name);
        return slot < 0 ? null : new Local(slot);
    }

    /** Null unless one starts here. */
    @Nullable
    Expression optionalLoop() {
        Token start = tokens.peek();
        Token next = tokens.peek(1);
        if (start.is("[")) {
            return next.isName() && tokens.peek(2).is("IN") ? comprehension() : null;
        }
        if (start.is("CASE")) {
            boolean isVariable = tokens.followsOperand(1) || ((next.is("+") || next.is("-")) && !hasWhenAhead());
            return isVariable ? null : expressions.mayGoUnevaluated(this::choice);
        }
        for (Kind kind : QUANTIFIERS) {
            if (start.is(kind.name()) && next.is("(")) {
                return quantifier(kind);
            }
        }
        return (start.is("reduce") || start.is("allReduce")) && next.is("(") ? reduce() : null;
    }

    private boolean hasWhenAhead() {
        int at = 1;
        while (tokens.peek(at).kind() != Token.Kind.END
                && !tokens.peek(at).is("WHEN")
                && !tokens.peek(at).is("CASE")) {
            at++;
        }
        return tokens.peek(at).is("WHEN");
    }

    /** Null if the brackets hold a list such as {@code [x IN xs, y]}. */
    private @Nullable Expression comprehension() {
        boolean hasClause = false;
        int depth = 0;
        for (int at = 1; depth >= 0 && tokens.peek(at).kind() != Token.Kind.END; at++) {
            Token token = tokens.peek(at);
            depth += token.is("(") || token.is("[") || token.is("{") ? 1 : 0;
            depth -= token.is(")") || token.is("]") || token.is("}") ? 1 : 0;
            hasClause |= depth == 0 && (token.is("WHERE") || token.is("|") || token.is("WHEN"));
            if (depth == 0 && token.is(",") && !hasClause) {
                return null;
            }
        }
        Token outerBar = tokens.reserveBar(tokens.lastBar());
        Token start = tokens.next();
        String name = itemName();
        Expression source = expressions.expression();
        int slot = locals.size();
        Expression test = tokens.accept("WHERE") ? with(name, expressions::expression) : new Constant(true);
        Expression value = tokens.accept("|") ? with(name, expressions::expression) : new Local(slot);
        tokens.reserveBar(outerBar);
        tokens.expect("]");
        return loop(start, Kind.LIST, source, test, value);
    }

    private Expression quantifier(Kind kind) {
        Token start = tokens.next();
        tokens.expect("(");
        String name = itemName();
        Expression source = expressions.expression();
        tokens.expect("WHERE");
        Expression test = with(name, expressions::expression);
        tokens.expect(")");
        return loop(start, kind, source, test);
    }

    private Expression reduce() {
        Token start = tokens.next();
        tokens.expect("(");
        String running = tokens.name("a variable");
        tokens.expect("=");
        Expression first = expressions.expression();
        tokens.expect(",");
        String name = itemName();
        Expression source = expressions.expression();
        tokens.expect("|");
        Expression step = with(name, () -> with(running, expressions::expression));
        if (start.is("allReduce")) {
            tokens.expect(",");
            Expression test = with(name, () -> with(running, expressions::expression));
            tokens.expect(")");
            return loop(start, Kind.ALL_REDUCE, source, first, step, test);
        }
        tokens.expect(")");
        return loop(start, Kind.REDUCE, source, first, step);
    }

    private String itemName() {
        String name = tokens.name("a variable");
        tokens.expect("IN");
        return name;
    }

    private Expression with(@Nullable String name, Supplier<Expression> body) {
        locals.add(name);
        // The loop of a CASE has no name, and runs once.
        Expression result = expressions.aggregating(
                name == null && expressions.allowsAggregates(), () -> expressions.mayGoUnevaluated(body));
        locals.remove(locals.size() - 1);
        return result;
    }

    private Expression loop(Token at, Kind kind, Expression... operands) {
        return expressions.requireShallow(at, new Iteration(kind, locals.size(), List.of(operands)));
    }

    private Expression choice() {
        Token start = tokens.next();
        Expression subject = tokens.peek().is("WHEN") ? null : expressions.expression();
        if (!(subject instanceof Expression.Compound)) {
            return alternatives(start, subject);
        }
        // A copy of the subject in each test would make nesting exponential, so a loop over one item binds it.
        Expression bound = new Local(locals.size());
        Expression results = loop(
                start,
                Kind.LIST,
                expressions.operation(start, Operator.LIST, List.of(subject)),
                new Constant(true),
                with(null, () -> alternatives(start, bound)));
        return expressions.call(start, Access.INDEX, List.of(results, new Constant(0L)));
    }

    private Expression alternatives(Token start, @Nullable Expression subject) {
        List<Expression> operands = new ArrayList<>();
        tokens.expect("WHEN");
        do {
            List<Expression> tests = new ArrayList<>();
            do {
                tests.add(
                        subject == null ? expressions.expression() : tokens.nested(() -> expressions.testOf(subject)));
            } while (subject != null && tokens.accept(","));
            operands.add(tests.size() == 1 ? tests.get(0) : expressions.operation(start, Operator.OR, tests));
            tokens.expect("THEN");
            operands.add(expressions.expression());
        } while (tokens.accept("WHEN"));
        operands.add(tokens.accept("ELSE") ? expressions.expression() : new Constant(null));
        tokens.expect("END");
        return expressions.call(start, Choice.CASE, operands);
    }
}
