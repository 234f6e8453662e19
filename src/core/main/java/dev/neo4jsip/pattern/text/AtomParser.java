package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Constant;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.function.Access;
import dev.neo4jsip.pattern.text.Token.Kind;
import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.pattern.values.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Parses what operators join: literals, parameters, variables with their properties and labels, and subqueries. */
final class AtomParser {
    /** What makes {@code IS} something other than a label test. */
    private static final List<String> NOT_LABELS =
            List.of("NULL", "NOT", "TYPED", "::", "NORMALIZED", "NFC", "NFD", "NFKC", "NFKD");

    /** Every use of a variable, to be checked once the whole pattern is known. */
    final List<Token> variables = new ArrayList<>();
    /** Those of them that must be nodes. */
    final List<Token> nodeVariables = new ArrayList<>();

    final SubqueryParser subqueries;

    private final TokenStream tokens;
    private final ExpressionParser expressions;
    private final LabelParser labels;
    private final LoopParser loops;
    private final CallParser calls;
    private final Map<String, ? extends @Nullable Object> parameters;
    private final ValueConstructors constructors;

    AtomParser(
            TokenStream tokens,
            ExpressionParser expressions,
            Map<String, ? extends @Nullable Object> parameters,
            ValueConstructors constructors) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.parameters = parameters;
        this.constructors = constructors;
        labels = new LabelParser(tokens);
        loops = new LoopParser(tokens, expressions);
        calls = new CallParser(tokens, expressions, constructors);
        subqueries = new SubqueryParser(tokens, expressions, loops::local);
    }

    /** The inline property map at the current position; empty if there is none. */
    Map<String, Expression> optionalProperties() {
        Token start = tokens.peek();
        if (start.kind() != Kind.PARAMETER) {
            return start.is("{") ? entries() : Map.of();
        }
        if (!(primary() instanceof Constant constant && constant.value() instanceof Map<?, ?> map)) {
            throw tokens.error(start, "Expected a map of properties");
        }
        Map<String, Expression> properties = new TreeMap<>();
        map.forEach((key, value) -> properties.put(String.valueOf(key), new Constant(value)));
        return properties;
    }

    Expression atom() {
        Expression atom = primary();
        while (tokens.peek().is(".") || tokens.peek().is("[")) {
            Token start = tokens.next();
            atom = start.is("[") ? indexed(atom, start) : keyed(atom, tokens.peek(), tokens.name("a property key"));
        }
        if (!startsLabels()) {
            return atom;
        }
        Token start = tokens.peek();
        if (atom instanceof Constant constant && constant.value() != null) {
            throw tokens.error(start, "A label test is supported only on a variable of the pattern");
        }
        return atom instanceof Expression.Entity entity
                ? new Expression.HasLabels(entity.variable(), labels.optionalLabels())
                : expressions.call(start, new Callee.Labels(labels.optionalLabels()), List.of(atom));
    }

    private Expression keyed(Expression owner, Token at, String key) {
        if (owner instanceof Expression.Entity entity) {
            return new Expression.Property(entity.variable(), key);
        }
        if (owner.parts()
                .anyMatch(part -> part instanceof Expression.Call call
                        && call.callee() instanceof Callee.Parameter open
                        && open.holdsEntities())) {
            throw tokens.error(at, "Only the database can read the properties of an entity from a parameter");
        }
        Expression read = new Expression.Call(new Callee.Key(key), List.of(owner));
        if (!(owner instanceof Constant constant)) {
            return expressions.requireShallow(at, read);
        }
        Object value = constant.value();
        return value instanceof StoredEntity entity
                ? new Constant(property(entity, at, key))
                : expressions.folded(at, read, value == null ? null : Access.key(value, key));
    }

    private Expression indexed(Expression owner, Token start) {
        Expression from = tokens.peek().is("..") ? new Constant(0L) : expressions.expression();
        if (tokens.accept("..")) {
            Expression to = tokens.peek().is("]") ? new Constant(Long.MAX_VALUE) : expressions.expression();
            tokens.expect("]");
            return expressions.call(start, Access.SLICE, List.of(owner, from, to));
        }
        tokens.expect("]");
        return from instanceof Constant constant && constant.value() instanceof String key
                ? keyed(owner, start, key)
                : expressions.call(start, Access.INDEX, List.of(owner, from));
    }

    private boolean startsLabels() {
        return tokens.peek().is(":")
                || (tokens.peek().is("IS") && NOT_LABELS.stream().noneMatch(tokens.peek(1)::is));
    }

    private @Nullable Object property(StoredEntity entity, Token at, String key) {
        try {
            return constructors.property(entity, key);
        } catch (IllegalArgumentException e) {
            throw tokens.error(at, "Cannot read ." + key + ": " + e.getMessage());
        }
    }

    private Expression primary() {
        Expression subquery = subqueries.optionalSubquery();
        if (subquery != null) {
            return subquery;
        }
        Token token = tokens.peek();
        if (token.kind() == Kind.STRING || token.kind() == Kind.PARAMETER) {
            return token.kind() == Kind.STRING ? new Constant(tokens.next().text()) : parameter(tokens.next());
        }
        if (token.kind() == Kind.NUMBER || (token.is("-") && tokens.peek(1).kind() == Kind.NUMBER)) {
            return new Constant(number(tokens.accept("-") ? "-" : "", tokens.next()));
        }
        if (token.is("(")) {
            return bracketed();
        }
        Expression loop = loops.optionalLoop();
        if (loop != null) {
            return loop;
        }
        if (token.is("[") || token.is("{")) {
            return token.is("[") ? list() : map();
        }
        if (!token.isName()) {
            throw tokens.expected("a value");
        }
        if (tokens.peek(1).is("{")) {
            throw tokens.error(
                    token, token.text() + " { ... } is not supported in a pattern; for a map, write {key: n.key}");
        }
        if (calls.startsHere()) {
            return calls.call();
        }
        Expression local = loops.local(token.text());
        if (local != null) {
            tokens.next();
            return local;
        }
        if (tokens.accept("true") || tokens.accept("false") || tokens.accept("null")) {
            return new Constant(token.is("null") ? null : token.is("true"));
        }
        if (tokens.accept("NaN") || tokens.accept("Inf") || tokens.accept("Infinity")) {
            return new Constant(token.is("NaN") ? Double.NaN : Double.POSITIVE_INFINITY);
        }
        variables.add(tokens.next());
        return new Expression.Entity(token.text());
    }

    private Expression bracketed() {
        tokens.expect("(");
        Expression inner = expressions.expression();
        tokens.expect(")");
        return inner;
    }

    private Expression list() {
        Token start = tokens.next();
        List<Expression> items = new ArrayList<>();
        if (!tokens.peek().is("]")) {
            do {
                items.add(expressions.expression());
            } while (tokens.accept(","));
        }

        tokens.expect("]");
        return expressions.operation(start, Operator.LIST, items);
    }

    private Expression map() {
        Token start = tokens.peek();
        Map<String, Expression> entries = entries();
        return expressions.call(start, new Callee.MapOf(List.copyOf(entries.keySet())), List.copyOf(entries.values()));
    }

    private Map<String, Expression> entries() {
        tokens.expect("{");
        Map<String, Expression> entries = new TreeMap<>();
        if (!tokens.peek().is("}")) {
            do {
                String key = tokens.name("a property key");
                tokens.expect(":");
                entries.put(key, expressions.expression());
            } while (tokens.accept(","));
        }
        tokens.expect("}");
        return entries;
    }

    /** One whose value is a {@link Callee.Parameter} stays open. */
    private Expression parameter(Token token) {
        if (!parameters.containsKey(token.text())) {
            throw tokens.error(
                    token,
                    "No value for $" + token.text() + ": pass it in the config, as {params: {" + token.text()
                            + ": ...}}");
        }
        Object value = parameters.get(token.text());
        return value instanceof Callee.Parameter open
                ? new Expression.Call(open, List.of())
                : new Constant(Values.normalise(value));
    }

    private Object number(String sign, Token token) {
        String digits = token.text().replace("_", "");
        try {
            if (digits.startsWith("0x") || digits.startsWith("0o")) {
                return Long.parseLong(sign + digits.substring(2), digits.charAt(1) == 'x' ? 16 : 8);
            }
            if (digits.matches("\\d+")) {
                if (digits.length() > 1 && digits.charAt(0) == '0') {
                    throw tokens.error(token, "An integer cannot start with 0; write an octal one as 0o17");
                }
                return Long.parseLong(sign + digits);
            }
            double value = Double.parseDouble(sign + digits);
            if (Double.isInfinite(value) || !digits.matches("[\\d.eE+-]+[fFdD]?")) {
                throw new NumberFormatException();
            }
            return value;
        } catch (NumberFormatException e) {
            throw tokens.error(token, "This number is malformed or too large");
        }
    }
}
