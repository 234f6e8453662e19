package dev.neo4jsip.pattern;

import dev.neo4jsip.pattern.PathSyntax.Group;
import dev.neo4jsip.pattern.PathSyntax.NodePart;
import dev.neo4jsip.pattern.PathSyntax.Part;
import dev.neo4jsip.pattern.PathSyntax.RelationshipPart;
import dev.neo4jsip.pattern.Subquery.Leg;
import dev.neo4jsip.pattern.Subquery.Series;
import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.pattern.Subquery.Step;
import dev.neo4jsip.pattern.Variable.Kind;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Call;
import dev.neo4jsip.pattern.condition.Expression.Entity;
import dev.neo4jsip.pattern.condition.Expression.Iteration;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.condition.Simplifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the clauses of a subquery, as they were written, into the call of a {@link Subquery}. */
public final class SubqueryBuilder {
    private record Condition(Expression written, @Nullable Leg within) {}

    private final Map<String, Expression> outer;
    private final List<Expression> operands = new ArrayList<>();
    private final List<Subquery.Node> nodes = new ArrayList<>();
    private final List<Leg> legs = new ArrayList<>();
    private final List<Expression> conditions = new ArrayList<>();
    private final List<Condition> unread = new ArrayList<>();
    private final List<Series> series = new ArrayList<>();
    private final Map<String, String> elements = new HashMap<>();
    private final Map<String, Series> lists = new HashMap<>();
    private int relationships;
    private long work;

    /** {@code outer} says what the names in its paths that are known outside it stand for. */
    public SubqueryBuilder(Map<String, Expression> outer) {
        this.outer = outer;
    }

    public void add(PathSyntax path, int clause) {
        int firstLeg = legs.size();
        List<Part> parts = path.parts();
        int first = node(parts.get(0) instanceof NodePart node ? node : NodePart.ANY, conditions);
        int at = first;
        for (int i = parts.get(0) instanceof NodePart ? 1 : 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            if (part instanceof NodePart) {
                throw new PatternException("In a subquery, two nodes need a relationship or a quantifier between them");
            }
            NodePart end = i + 1 < parts.size() && parts.get(i + 1) instanceof NodePart node ? node : null;
            i += end == null ? 0 : 1;
            int to = node(end == null ? NodePart.ANY : end, conditions);
            if (part instanceof Group group) {
                addGroup(group, at, to, clause);
            } else {
                Step step = step((RelationshipPart) part, at, to, conditions);
                legs.add(new Leg(at, to, clause, false, List.of(step), List.of(), 1, 1));
            }
            at = to;
        }
        if (path.variable() != null) {
            List<Integer> along = IntStream.range(firstLeg, legs.size()).boxed().toList();
            lists.put(path.variable(), new Series(Kind.PATH, first, along));
        }
    }

    private void addGroup(Group group, int from, int to, int clause) {
        List<Expression> own = new ArrayList<>();
        List<Step> steps = new ArrayList<>();
        List<Part> parts = group.parts();
        int left = node((NodePart) parts.get(0), own);
        for (int i = 1; i < parts.size(); i += 2) {
            if (!(parts.get(i) instanceof RelationshipPart relationship)) {
                throw new PatternException("In a subquery, two nodes need a relationship or a quantifier between them");
            }
            int right = node((NodePart) parts.get(i + 1), own);
            steps.add(step(relationship, left, right, own));
            left = right;
        }
        for (Part part : parts) {
            String name = part instanceof NodePart node ? node.name() : ((RelationshipPart) part).name();
            String element = name == null ? null : elements.get(name);
            if (name != null && element != null) {
                boolean isNode = part instanceof NodePart;
                int number = (isNode ? Sort.NODE : Sort.RELATIONSHIP).numberOf(element);
                lists.put(name, new Series(isNode ? Kind.NODES : Kind.RELATIONSHIPS, number, List.of(legs.size())));
            }
        }
        Leg leg = new Leg(from, to, clause, true, List.copyOf(steps), own, group.least(), group.most());
        legs.add(leg);
        group.conditions().forEach(condition -> unread.add(new Condition(condition, leg)));
    }

    private int node(NodePart part, List<Expression> into) {
        String name = part.name();
        String known = name == null ? null : elements.get(name);
        int number = known == null ? nodes.size() : Sort.NODE.numberOf(known);
        if (known == null) {
            Expression given = name == null ? null : outer.get(name);
            nodes.add(new Subquery.Node(part.labels(), given == null ? -1 : indexIn(operands, given)));
        } else {
            Subquery.Node earlier = nodes.get(number);
            LabelExpression both = LabelExpression.and(List.of(earlier.labels(), part.labels()));
            nodes.set(number, new Subquery.Node(both, earlier.operand()));
        }
        describe(name, Sort.NODE.variable(number), part.properties(), into);
        return number;
    }

    private Step step(RelationshipPart part, int left, int right, List<Expression> into) {
        String variable = Sort.RELATIONSHIP.variable(relationships);
        Expression given = part.name() == null ? null : outer.get(part.name());
        if (given != null) {
            into.add(new Operation(Operator.EQUAL, List.of(new Entity(variable), operand(given))));
        }
        describe(part.name(), variable, part.properties(), into);
        return new Step(relationships++, left, right, part.directed(), part.isReversed(), part.types());
    }

    private void describe(
            @Nullable String name, String variable, Map<String, @Nullable Object> properties, List<Expression> into) {
        if (name != null) {
            elements.put(name, variable);
        }
        properties.forEach((key, value) -> into.add(new Operation(
                Operator.EQUAL, List.of(new Expression.Property(variable, key), new Expression.Constant(value)))));
    }

    /** Once all paths have been added. */
    public Expression build(boolean counts, List<Expression> where) {
        where.forEach(condition -> unread.add(new Condition(condition, null)));
        for (Condition condition : unread) {
            Leg leg = condition.within();
            Expression closed = withoutOuterLocals(condition.written(), Integer.MAX_VALUE);
            require(
                    simplified(closed, name -> meaningOf(name, leg)),
                    leg == null ? conditions : leg.conditions(),
                    leg == null);
        }
        Subquery body = new Subquery(
                counts,
                List.copyOf(nodes),
                relationships,
                List.copyOf(legs),
                List.copyOf(series),
                List.copyOf(conditions));
        Expression joined = asJoined(body);
        return joined != null ? joined : new Call(body, List.copyOf(operands));
    }

    /** A path that reads the same from both ends is asked for both ways, which shows that its ends can change places. */
    public static Expression showingSymmetry(Expression forward, Expression backward) {
        return forward instanceof Call one
                        && backward instanceof Call other
                        && one.callee() instanceof Subquery body
                        && body.series().isEmpty()
                        && body.allConditions().noneMatch(Subquery::occursIn)
                        && body.equals(other.callee())
                        && !one.equals(other)
                ? new Operation(Operator.AND, List.of(one, other))
                : forward;
    }

    private void require(Expression condition, List<Expression> into, boolean isWhole) {
        if (condition instanceof Operation all && all.operator() == Operator.AND) {
            all.operands().forEach(operand -> require(operand, into, isWhole));
        } else if (!condition.equals(new Expression.Constant(true))
                && !(isWhole && condition instanceof Iteration loop && movesToSteps(loop))) {
            into.add(condition);
        }
    }

    /** What is asked of all items of a list is asked of each step instead, so that reachability can still answer it. */
    private boolean movesToSteps(Iteration loop) {
        Expression source = loop.operands().get(0);
        Callee part = source instanceof Call call && call.operands().size() == 1 ? call.callee() : null;
        boolean isOfPath = part == Callee.OfPath.NODES || part == Callee.OfPath.RELATIONSHIPS;
        if ((loop.kind() != Iteration.Kind.ALL && loop.kind() != Iteration.Kind.NONE)
                || !((isOfPath ? ((Call) source).operands().get(0) : source) instanceof Entity list)
                || Sort.of(list.variable()) != Sort.SERIES
                || loop.operands().get(1).variables().stream().anyMatch(name -> Sort.of(name) == Sort.SERIES)) {
            return false;
        }
        Series items = series.get(Sort.SERIES.numberOf(list.variable()));
        if (isOfPath != (items.kind() == Kind.PATH)) {
            return false;
        }
        boolean ofNodes = items.kind() == Kind.NODES || part == Callee.OfPath.NODES;
        Sort sort = ofNodes ? Sort.NODE : Sort.RELATIONSHIP;
        if (!isOfPath) {
            askOf(
                    sort.variable(items.element()),
                    loop,
                    legs.get(items.legs().get(0)).conditions());
            return true;
        }
        if (ofNodes) {
            askOf(sort.variable(items.element()), loop, conditions);
        }
        for (int number : items.legs()) {
            Leg leg = legs.get(number);
            for (Step step : leg.steps()) {
                String element = sort.variable(ofNodes ? step.right() : step.relationship());
                askOf(element, loop, leg.repeats() ? leg.conditions() : conditions);
            }
        }
        return true;
    }

    private void askOf(String element, Iteration loop, List<Expression> into) {
        Expression one = new Operation(Operator.LIST, List.of(new Entity(element)));
        require(simplified(loop.withOperands(List.of(one, loop.operands().get(1))), Entity::new), into, false);
    }

    private Expression simplified(Expression expression, Function<String, Expression> meaningOf) {
        return new Simplifier(meaningOf, units -> {
                    work += units;
                    Limits.require(work, Limits.EXPANDED_PARTS, "parts in its subqueries");
                })
                .simplify(expression);
    }

    private Expression meaningOf(String name, @Nullable Leg within) {
        Series list = lists.get(name);
        if (list != null
                && (list.kind() == Kind.PATH || !legs.get(list.legs().get(0)).equals(within))) {
            return new Entity(Sort.SERIES.variable(indexIn(series, list)));
        }
        String element = Sort.of(name) == Sort.OPERAND ? name : elements.get(name);
        return element != null ? new Entity(element) : operand(new Entity(name));
    }

    /** Slots from {@code firstOwn} on belong to loops within the subquery. */
    private Expression withoutOuterLocals(Expression expression, int firstOwn) {
        if (expression instanceof Expression.Local local && local.slot() < firstOwn) {
            return operand(local);
        }
        int first = expression instanceof Iteration loop ? Math.min(firstOwn, loop.slot()) : firstOwn;
        return expression instanceof Expression.Compound compound
                ? compound.withOperands(compound.operands().stream()
                        .map(part -> withoutOuterLocals(part, first))
                        .toList())
                : expression;
    }

    private Expression operand(Expression value) {
        return new Entity(Sort.OPERAND.variable(indexIn(operands, value)));
    }

    private static <T> int indexIn(List<T> list, T item) {
        if (!list.contains(item)) {
            list.add(item);
        }
        return list.indexOf(item);
    }

    /** One plain step between outer nodes needs no search, and its symmetries are known. */
    private @Nullable Expression asJoined(Subquery body) {
        boolean isPlain = !body.counts()
                && legs.size() == 1
                && !legs.get(0).repeats()
                && conditions.isEmpty()
                && nodes.stream()
                        .allMatch(node -> node.operand() >= 0 && node.labels().equals(LabelExpression.any()))
                && operands.stream().allMatch(Entity.class::isInstance);
        if (!isPlain) {
            return null;
        }
        Step step = legs.get(0).steps().get(0);
        String left = ((Entity) operands.get(nodes.get(step.left()).operand())).variable();
        String right = ((Entity) operands.get(nodes.get(step.right()).operand())).variable();
        return new Expression.Joined(
                step.isReversed() ? right : left, step.isReversed() ? left : right, step.directed(), step.types());
    }
}
