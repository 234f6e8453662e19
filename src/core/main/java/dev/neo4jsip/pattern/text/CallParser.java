package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.Spelling;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.condition.Aggregate;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Choice;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Constant;
import dev.neo4jsip.pattern.function.Functions;
import dev.neo4jsip.pattern.function.ScalarFunctions;
import dev.neo4jsip.pattern.function.StringFunctions;
import dev.neo4jsip.pattern.function.TemporalFunctions;
import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.pattern.values.Values;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses a call of a function, and refuses by name those that a pattern cannot have. */
final class CallParser {
    static final List<String> NORMAL_FORMS = List.of("NFC", "NFD", "NFKC", "NFKD");

    private static final Set<String> AGGREGATING = Set.of(
            "avg", "collect", "count", "max", "min", "percentilecont", "percentiledisc", "stdev", "stdevp", "sum");

    private final TokenStream tokens;
    private final ExpressionParser expressions;
    private final ValueConstructors constructors;
    // Most patterns call nothing.
    private @Nullable Functions functions;
    // Asking for the default zone keeps a pattern from being reused as it is, so few do.
    private @Nullable Functions zoned;

    CallParser(TokenStream tokens, ExpressionParser expressions, ValueConstructors constructors) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.constructors = constructors;
    }

    /** Whether a name, perhaps with dots in it, and a bracket come next. */
    boolean startsHere() {
        int at = 1;
        while (tokens.peek(at).is(".") && tokens.peek(at + 1).isName()) {
            at += 2;
        }
        return tokens.peek(at).is("(");
    }

    Expression call() {
        Token start = tokens.next();
        StringBuilder written = new StringBuilder(start.text());
        while (tokens.accept(".")) {
            written.append('.').append(tokens.next().text());
        }
        functions = functions == null ? new Functions(ZoneOffset.UTC) : functions;
        String name = written.toString().toLowerCase(Locale.ROOT);
        if (name.equals("timestamp")) {
            tokens.expect("(");
            tokens.expect(")");
            return new Constant(dateTime(start, List.of()).toInstant().toEpochMilli());
        }
        // The clock is read once, with the pattern.
        name = name.replaceFirst("^((local)?(date|time|datetime))\\.(statement|transaction|realtime)$", "$1");
        boolean isClock = name.length() < written.length();
        for (Aggregate.Kind kind : Aggregate.Kind.values()) {
            if (expressions.allowsAggregates() && kind.name().equalsIgnoreCase(name)) {
                return aggregate(start, kind);
            }
        }
        Functions.Entry function = functions.find(name);
        if (function == null) {
            throw refusal(start, written.toString(), functions);
        }
        tokens.expect("(");
        if (name.equals("trim")) {
            return trim(start, functions);
        }
        List<Expression> arguments = function.callee() == Choice.COALESCE
                ? expressions.mayGoUnevaluated(() -> arguments(function.name()))
                : arguments(name);
        if (isClock && !arguments.isEmpty()) {
            if (arguments.size() > 1 || !(arguments.get(0) instanceof Constant zone)) {
                throw tokens.error(start, written + "() takes only a time zone that is a constant");
            }
            Object clock = zone.value() == null ? null : Map.of("timezone", zone.value());
            return construct(start, name, List.of(new Constant(clock)));
        }
        if (ValueConstructors.NAMES.contains(name)
                && arguments.size() <= 1
                && arguments.stream().allMatch(Constant.class::isInstance)) {
            return construct(start, name, arguments);
        }
        if (TemporalFunctions.usesDefaultZone(name)) {
            zoned = zoned == null ? new Functions(defaultZone()) : zoned;
            return apply(start, Objects.requireNonNull(zoned.find(name)), arguments);
        }
        return apply(start, function, arguments);
    }

    private Expression aggregate(Token at, Aggregate.Kind kind) {
        tokens.expect("(");
        boolean isDistinct = !tokens.followsOperand(1) && tokens.accept("DISTINCT");
        boolean isOfRows = kind == Aggregate.Kind.COUNT && !isDistinct && tokens.accept("*");
        List<Expression> operands =
                isOfRows ? List.of() : List.of(expressions.aggregating(false, expressions::expression));
        tokens.expect(")");
        return expressions.call(at, new Aggregate(kind, isDistinct), operands);
    }

    private List<Expression> arguments(String function) {
        List<Expression> arguments = new ArrayList<>();
        if (!tokens.peek().is(")")) {
            do {
                boolean isForm = function.equals("normalize") && arguments.size() == 1;
                if (isForm && NORMAL_FORMS.stream().noneMatch(tokens.peek()::is)) {
                    throw tokens.expected("NFC, NFD, NFKC or NFKD");
                }
                arguments.add(
                        isForm
                                ? new Constant(tokens.next().text().toUpperCase(Locale.ROOT))
                                : expressions.expression());
            } while (tokens.accept(","));
        }
        tokens.expect(")");
        return arguments;
    }

    private Expression apply(Token at, Functions.Entry function, List<Expression> arguments) {
        String name = function.name();
        if (arguments.size() < function.least() || arguments.size() > function.most()) {
            String count = function.most() == Integer.MAX_VALUE
                    ? "at least " + function.least()
                    : function.least() + (function.most() > function.least() ? " to " + function.most() : "");
            throw tokens.error(
                    at,
                    name + "() takes " + count + (count.endsWith("1") ? " argument" : " arguments") + ", but got "
                            + arguments.size());
        }
        if ((name.equals("keys") || name.equals("properties")) && arguments.get(0) instanceof Expression.Entity) {
            throw tokens.error(
                    at,
                    "The function " + name + "() is not supported on a node or a relationship: "
                            + ScalarFunctions.ONLY_NAMED_PROPERTIES);
        }
        if (function.callee() instanceof Callee.OfElement
                && arguments.get(0) instanceof Constant constant
                && StoredEntity.occursIn(constant.value())) {
            throw tokens.error(
                    at, "The function " + name + "() is not supported on a parameter: pass its result instead");
        }
        if (name.equals("size")
                && arguments.get(0) instanceof Expression.Call list
                && list.callee() instanceof Subquery body
                && body.result() == Subquery.Result.LIST
                && !(body.output().items().get(0) instanceof Expression.Compound)) {
            // The items cannot fail, so they need not be made.
            return new Expression.Call(body.with(Subquery.Result.COUNT, Output.NONE), list.operands());
        }
        if (function.callee().equals(ScalarFunctions.ELEMENT_ID)) {
            try {
                arguments.add(new Constant(constructors.elementIdPrefix(true)));
                arguments.add(new Constant(constructors.elementIdPrefix(false)));
            } catch (IllegalArgumentException e) {
                throw tokens.error(at, "Cannot evaluate elementId(): " + e.getMessage());
            }
        }
        return expressions.call(at, function.callee(), arguments);
    }

    /** {@code trim([[BOTH | LEADING | TRAILING] [character] FROM] text)}. */
    private Expression trim(Token at, Functions table) {
        Token side = tokens.peek();
        boolean hasSide = !tokens.followsOperand(1)
                && (tokens.accept("BOTH") || tokens.accept("LEADING") || tokens.accept("TRAILING"));
        boolean trimsStart = !hasSide || !side.is("TRAILING");
        boolean trimsEnd = !hasSide || !side.is("LEADING");
        boolean startsWithFrom = !tokens.followsOperand(1) && tokens.accept("FROM");
        Expression first = expressions.expression();
        Expression text = !startsWithFrom && tokens.accept("FROM") ? expressions.expression() : null;
        tokens.expect(")");
        if (text != null) {
            return expressions.call(
                    at,
                    StringFunctions.TRIM_CHARACTER,
                    List.of(text, first, new Constant(trimsStart), new Constant(trimsEnd)));
        }
        String name = !trimsEnd ? "ltrim" : !trimsStart ? "rtrim" : "trim";
        return expressions.call(at, Objects.requireNonNull(table.find(name)).callee(), List.of(first));
    }

    private Expression construct(Token at, String name, List<Expression> arguments) {
        Object argument = arguments.isEmpty() ? null : ((Constant) arguments.get(0)).value();
        try {
            return new Constant(
                    !arguments.isEmpty() && argument == null
                            ? null
                            : Values.normalise(constructors.call(name, argument)));
        } catch (IllegalArgumentException e) {
            throw tokens.error(at, "Cannot evaluate " + name + "(): " + e.getMessage());
        }
    }

    private ZonedDateTime dateTime(Token at, List<Expression> arguments) {
        return (ZonedDateTime) Objects.requireNonNull(((Constant) construct(at, "datetime", arguments)).value());
    }

    private ZoneId defaultZone() {
        return constructors.equals(ValueConstructors.UNAVAILABLE)
                ? ZoneOffset.UTC
                : dateTime(tokens.peek(), List.of(new Constant("2000-01-01T12:00")))
                        .getZone();
    }

    private String aggregateAdvice() {
        return expressions.allowsAggregates()
                ? "the aggregates are count, sum, avg, min, max and collect; use it after the call"
                : "it aggregates rows, which only an item of WITH or RETURN can; use it there or after the call, or write COUNT { ... } or reduce()";
    }

    private PatternException refusal(Token at, String written, Functions table) {
        String name = written.toLowerCase(Locale.ROOT);
        String reason =
                switch (name) {
                    case "rand", "randomuuid" -> "it is random, and a search tests a condition any number of times";
                    case "exists" -> "write x.key IS NOT NULL, or EXISTS { ... }";
                    case "valuetype" -> "write x IS :: TYPE";
                    case "shortestpath", "allshortestpaths" -> "write EXISTS { (a)-[*]->(b) }";
                    default ->
                        AGGREGATING.contains(name)
                                ? aggregateAdvice()
                                : name.contains(".")
                                        ? "user-defined functions are not; store its result in a property, or pass it in params"
                                        : "did you mean " + Spelling.nearest(name, table.names()) + "()?";
                };
        return tokens.error(at, "The function " + written + "() is not supported in a pattern: " + reason);
    }
}
