package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Constant;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.values.StoredEntity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses operators by Cypher's precedence, loosest first, and works out what is constant. */
final class ExpressionParser {
    private static final Map<String, Operator> SUMS = Map.of("+", Operator.PLUS, "-", Operator.MINUS);
    private static final Map<String, Operator> PRODUCTS =
            Map.of("*", Operator.TIMES, "/", Operator.DIVIDE, "%", Operator.REMAINDER);
    private static final List<String> COMPARISONS = List.of("=", "<>", "!=", "<", "<=", ">", ">=");

    private final TokenStream tokens;
    private final AtomParser atoms;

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

    private Expression compare(Token symbol, Expression left, Expression right) {
        boolean orders = !symbol.is("=") && !symbol.is("<>") && !symbol.is("!=");
        if (orders && (holdsEntity(left) || holdsEntity(right))) {
            throw tokens.error(symbol, "Ordering nodes or relationships is not supported: compare a property");
        }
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

    private static boolean holdsEntity(Expression expression) {
        if (expression instanceof Operation operation) {
            return (operation.operator() == Operator.LIST || operation.operator() == Operator.PLUS)
                    && operation.operands().stream().anyMatch(ExpressionParser::holdsEntity);
        }
        return expression instanceof Expression.Entity
                || (expression instanceof Constant constant && StoredEntity.occursIn(constant.value()));
    }

    private Expression test() {
        Expression left = sum();
        Token start = tokens.peek();
        if (tokens.accept("IN") || tokens.accept("CONTAINS")) {
            return operation(start, start.is("IN") ? Operator.IN : Operator.CONTAINS, List.of(left, sum()));
        }
        if (tokens.accept("STARTS") || tokens.accept("ENDS")) {
            tokens.expect("WITH");
            return operation(start, start.is("ENDS") ? Operator.ENDS_WITH : Operator.STARTS_WITH, List.of(left, sum()));
        }
        if (tokens.accept("IS")) {
            boolean negated = tokens.accept("NOT");
            if (!tokens.accept("NULL")) {
                throw tokens.error(
                        start, "IS " + tokens.peek().text() + " is not supported; only IS NULL and IS NOT NULL are");
            }
            Expression isNull = operation(start, Operator.IS_NULL, List.of(left));
            return negated ? operation(start, Operator.NOT, List.of(isNull)) : isNull;
        }
        if (start.is("=~") || start.is("::") || start.is("||")) {
            throw tokens.error(start, "The operator " + start.text() + " is not supported in a pattern");
        }
        return left;
    }

    private Expression sum() {
        return leftToRight(
                SUMS, () -> leftToRight(PRODUCTS, () -> leftToRight(Map.of("^", Operator.POWER), this::signed)));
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
        List<@Nullable Object> values = new ArrayList<>();
        for (Expression operand : operands) {
            if (!(operand instanceof Constant constant)) {
                return requireShallow(at, new Operation(operator, List.copyOf(operands)));
            }
            values.add(constant.value());
        }
        Object value = operator.apply(values);
        if (value instanceof Failure failure) {
            throw tokens.error(at, "This has no value: " + failure.reason());
        }
        return new Constant(value);
    }

    /** A long sum is as deep as it is long, though it has no brackets. */
    private Expression requireShallow(Token at, Expression expression) {
        if (depth(expression) > Limits.NESTING) {
            throw tokens.tooDeep(at);
        }
        return expression;
    }

    private static int depth(Expression expression) {
        return expression instanceof Expression.Compound operation
                ? 1
                        + operation.operands().stream()
                                .mapToInt(ExpressionParser::depth)
                                .max()
                                .orElse(0)
                : 0;
    }
}
