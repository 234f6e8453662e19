package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Choice;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Call;
import dev.neo4jsip.pattern.condition.Expression.Constant;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.function.ListFunctions;
import dev.neo4jsip.pattern.function.RegexMatch;
import dev.neo4jsip.pattern.function.StringFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses operators by Cypher's precedence, loosest first, and works out what is constant. */
final class ExpressionParser {

    private static final Map<String, Operator> PRODUCTS =
            Map.of("*", Operator.TIMES, "/", Operator.DIVIDE, "%", Operator.REMAINDER);
    private static final List<String> COMPARISONS = List.of("=", "<>", "!=", "<", "<=", ">", ">=");

    private final TokenStream tokens;
    private final AtomParser atoms;
    private int optionalDepth;
    private long work;
    private boolean allowsAggregates;

    ExpressionParser(
            TokenStream tokens, Map<String, ? extends @Nullable Object> parameters, ValueConstructors constructors) {
        this.tokens = tokens;
        atoms = new AtomParser(tokens, this, parameters, constructors);
    }

    AtomParser atoms() {
        return atoms;
    }

    Expression expression() {
        return tokens.nested(() -> series("OR", Operator.OR, () -> series("XOR", Operator.XOR, this::conjunction)));
    }

    /** What follows {@code WHERE}. */
    Expression condition() {
        Token start = tokens.peek();
        Expression condition = expression();
        if ((condition instanceof Expression.Entity entity && !atoms.subqueries.namesAValue(entity.variable()))
                || (condition instanceof Expression.Constant constant
                        && constant.value() != null
                        && !(constant.value() instanceof Boolean))) {
            throw tokens.error(start, "WHERE needs something that is true or false");
        }
        return condition;
    }

    /** Parses something in which aggregates are allowed, or are not. */
    <T> T aggregating(boolean isAllowed, Supplier<T> parser) {
        boolean outer = allowsAggregates;
        allowsAggregates = isAllowed;
        T result = parser.get();
        allowsAggregates = outer;
        return result;
    }

    boolean allowsAggregates() {
        return allowsAggregates;
    }

    private Expression conjunction() {
        return series("AND", Operator.AND, this::negation);
    }

    private Expression series(String keyword, Operator operator, Supplier<Expression> operand) {
        Token start = tokens.peek();
        List<Expression> operands = new ArrayList<>();
        do {
            operands.add(operand.get());
        } while (tokens.accept(keyword));
        return operands.size() == 1 ? operands.get(0) : operation(start, operator, operands);
    }

    private Expression negation() {
        Token start = tokens.peek();
        return start.is("NOT") && !tokens.followsOperand(1) && tokens.accept("NOT")
                ? operation(start, Operator.NOT, List.of(tokens.nested(this::negation)))
                : comparison();
    }

    /** {@code a < b < c} means {@code a < b AND b < c}. */
    private Expression comparison() {
        Token start = tokens.peek();
        Expression left = test();
        List<Expression> links = new ArrayList<>();
        while (COMPARISONS.stream().anyMatch(tokens.peek()::is)) {
            Token symbol = tokens.next();
            Expression right = test();
            // An operand in the middle stands twice, which nesting could make exponential.
            if (!links.isEmpty() && left.parts().anyMatch(ExpressionParser::isComparison)) {
                throw tokens.error(symbol, "A comparison inside a chain of comparisons is not supported");
            }
            links.add(compare(symbol, left, right));
            left = right;
        }
        return links.isEmpty() ? left : links.size() == 1 ? links.get(0) : operation(start, Operator.AND, links);
    }

    private static boolean isComparison(Expression part) {
        return part instanceof Operation operation
                && List.of(Operator.EQUAL, Operator.LESS, Operator.AT_MOST).contains(operation.operator());
    }

    /** A count that is only compared with a number can stop just past it. */
    private static Expression countedUpTo(Expression count, Expression bound) {
        return count instanceof Call call
                        && call.callee() instanceof Subquery body
                        && body.result() == Subquery.Result.COUNT
                        && bound instanceof Constant constant
                        && constant.value() instanceof Long number
                        && number >= 0
                        && number < body.output().limit()
                ? new Call(body.with(body.result(), body.output().withLimit(number + 1)), call.operands())
                : count;
    }

    private Expression compare(Token symbol, Expression one, Expression other) {
        Expression left = countedUpTo(one, other);
        Expression right = countedUpTo(other, one);
        return switch (symbol.text()) {
            case "=" -> operation(symbol, Operator.EQUAL, List.of(left, right));
            case "<" -> operation(symbol, Operator.LESS, List.of(left, right));
            case "<=" -> operation(symbol, Operator.AT_MOST, List.of(left, right));
            case ">" -> operation(symbol, Operator.LESS, List.of(right, left));
            case ">=" -> operation(symbol, Operator.AT_MOST, List.of(right, left));
            default ->
                operation(symbol, Operator.NOT, List.of(operation(symbol, Operator.EQUAL, List.of(left, right))));
        };
    }

    /** What follows {@code WHEN} in a {@code CASE} with a subject: a value, or a test without its left side. */
    Expression testOf(Expression subject) {
        Token start = tokens.peek();
        if (COMPARISONS.stream().anyMatch(start::is)) {
            return compare(tokens.next(), subject, sum());
        }
        Expression test = optionalTest(subject);
        return test != null ? test : operation(start, Operator.EQUAL, List.of(subject, expression()));
    }

    private Expression test() {
        Expression left = sum();
        Expression test = optionalTest(left);
        return test != null ? test : left;
    }

    private @Nullable Expression optionalTest(Expression left) {
        Token start = tokens.peek();
        if (tokens.accept("IN") || tokens.accept("CONTAINS")) {
            return operation(start, start.is("IN") ? Operator.IN : Operator.CONTAINS, List.of(left, sum()));
        }
        if (tokens.accept("STARTS") || tokens.accept("ENDS")) {
            tokens.expect("WITH");
            return operation(start, start.is("ENDS") ? Operator.ENDS_WITH : Operator.STARTS_WITH, List.of(left, sum()));
        }
        if (tokens.accept("IS") || start.is("::")) {
            boolean negated = tokens.accept("NOT");
            Expression test = afterIs(start, left);
            return negated ? operation(start, Operator.NOT, List.of(test)) : test;
        }
        return tokens.accept("=~") ? regexMatch(start, left, sum()) : null;
    }

    private Expression afterIs(Token start, Expression left) {
        if (tokens.accept("NULL")) {
            return operation(start, Operator.IS_NULL, List.of(left));
        }
        if (tokens.accept("::") || tokens.accept("TYPED")) {
            return call(start, new TypeParser(tokens).type(), List.of(left));
        }
        String form = CallParser.NORMAL_FORMS.stream().anyMatch(tokens.peek()::is)
                ? tokens.next().text().toUpperCase(Locale.ROOT)
                : "NFC";
        if (!tokens.accept("NORMALIZED")) {
            throw tokens.expected("NULL, '::' or NORMALIZED");
        }
        return call(start, StringFunctions.IS_NORMALIZED, List.of(left, new Constant(form)));
    }

    private Expression regexMatch(Token at, Expression text, Expression regex) {
        RegexMatch match = new RegexMatch();
        if (optionalDepth == 0 && regex instanceof Constant constant && constant.value() instanceof String source) {
            Failure invalid = match.check(source, units -> spend(at, units));
            if (invalid != null) {
                throw tokens.error(at, invalid.reason());
            }
        }
        return call(at, match, List.of(text, regex));
    }

    private Expression sum() {
        Expression left = product();
        while (tokens.peek().is("+") || tokens.peek().is("-") || tokens.peek().is("||")) {
            Token symbol = tokens.next();
            List<Expression> operands = List.of(left, product());
            left = symbol.is("||")
                    ? call(symbol, ListFunctions.CONCATENATE, operands)
                    : operation(symbol, symbol.is("+") ? Operator.PLUS : Operator.MINUS, operands);
        }
        return left;
    }

    private Expression product() {
        return leftToRight(PRODUCTS, () -> leftToRight(Map.of("^", Operator.POWER), this::signed));
    }

    private Expression leftToRight(Map<String, Operator> operators, Supplier<Expression> operand) {
        Expression left = operand.get();
        while (tokens.peek().kind() == Token.Kind.SYMBOL) {
            Operator operator = operators.get(tokens.peek().text());
            if (operator == null) {
                break;
            }
            left = operation(tokens.next(), operator, List.of(left, operand.get()));
        }
        return left;
    }

    private Expression signed() {
        Token start = tokens.peek();
        if (start.is("-") && tokens.peek(1).kind() != Token.Kind.NUMBER) {
            return operation(tokens.next(), Operator.NEGATE, List.of(tokens.nested(this::signed)));
        }
        tokens.accept("+");
        return atoms.atom();
    }

    Expression operation(Token at, Operator operator, List<Expression> operands) {
        Expression operation = new Operation(operator, List.copyOf(operands));
        List<@Nullable Object> values = Constant.valuesOf(operands);
        return values == null ? requireShallow(at, operation) : folded(at, operation, operator.apply(values));
    }

    Expression call(Token at, Callee callee, List<Expression> operands) {
        Expression call = new Call(callee, List.copyOf(operands));
        List<@Nullable Object> values = Constant.valuesOf(operands);
        if (values != null && callee instanceof Callee.Pure function) {
            return folded(at, call, function.apply(values, units -> spend(at, units)));
        }
        return requireShallow(at, callee instanceof Choice choice ? choice.of(operands) : call);
    }

    /** An error in a constant is raised at once, unless it stands where it may never be reached. */
    Expression folded(Token at, Expression expression, @Nullable Object value) {
        if (value instanceof Failure failure && optionalDepth == 0) {
            throw tokens.error(at, "This has no value: " + failure.reason());
        }
        return value instanceof Failure ? requireShallow(at, expression) : new Constant(value);
    }

    <T> T mayGoUnevaluated(Supplier<T> parser) {
        optionalDepth++;
        T result = parser.get();
        optionalDepth--;
        return result;
    }

    /** No time-out applies yet, so the work on constants has a fixed limit. */
    void spend(Token at, long units) {
        work += units;
        if (work > Limits.EXPANDED_PARTS) {
            throw tokens.error(
                    at,
                    "The pattern's constants take more than " + Limits.EXPANDED_PARTS
                            + " steps to work out, which is the limit; pass the value in params");
        }
    }

    /** A long sum is as deep as it is long, though it has no brackets. */
    Expression requireShallow(Token at, Expression expression) {
        if (expression.depth() > Limits.NESTING) {
            throw tokens.tooDeep(at);
        }
        return expression;
    }
}
