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
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the clauses of a subquery, as they were written, into the call of a {@link Subquery}. */
public final class SubqueryBuilder {
    private record Condition(Expression written, @Nullable Leg within, int block) {}

    private final Map<String, Expression> outer;
    private final List<Expression> operands = new ArrayList<>();
    private final List<Subquery.Node> nodes = new ArrayList<>();
    private final List<Leg> legs = new ArrayList<>();
    private final List<Subquery.Path> paths = new ArrayList<>();
    private final List<List<Expression>> conditions = new ArrayList<>();
    private final List<Condition> unread = new ArrayList<>();
    private final List<Series> series = new ArrayList<>();
    private final Map<String, String> elements = new HashMap<>();
    private final Map<String, Series> lists = new HashMap<>();
    private int relationships;
    private long work;
    private int block;

    /** {@code outer} says what the names in its paths that are known outside it stand for. */
    public SubqueryBuilder(PatternTemplate template, Map<String, Expression> outer) {
        this.outer = outer;
        template.conditions().forEach(unused -> conditions.add(new ArrayList<>()));
        template.paths().forEach(this::add);
        for (int number = 0; number < conditions.size(); number++) {
            for (Expression condition : template.conditions().get(number)) {
                unread.add(new Condition(condition, null, number));
            }
        }
    }

    /** The variable of each node and relationship that has a name. */
    Map<String, String> elements() {
        return Map.copyOf(elements);
    }

    private void add(PathSyntax path) {
        block = path.block();
        List<Expression> own = conditions.get(block);
        int firstLeg = legs.size();
        List<Part> parts = path.parts();
        int first = node(parts.get(0) instanceof NodePart node ? node : NodePart.ANY, own);
        int at = first;
        for (int i = parts.get(0) instanceof NodePart ? 1 : 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            i += !(part instanceof NodePart) && i + 1 < parts.size() && parts.get(i + 1) instanceof NodePart ? 1 : 0;
            int to = node(parts.get(i) instanceof NodePart end ? end : NodePart.ANY, own);
            if (part instanceof Group group) {
                addGroup(group, at, to, path.clause());
            } else if (part instanceof RelationshipPart relationship) {
                Step step = step(relationship, at, to, own);
                legs.add(new Leg(at, to, path.clause(), block, false, List.of(step), List.of(), 1, 1));
            } else {
                legs.add(new Leg(at, to, path.clause(), block, true, List.of(), List.of(), 0, 0));
            }
            at = to;
        }
        List<Integer> along = IntStream.range(firstLeg, legs.size()).boxed().toList();
        paths.add(new Subquery.Path(first, along, path.mode(), block));
        if (path.variable() != null) {
            lists.put(path.variable(), new Series(Kind.PATH, first, along, block));
        }
    }

    private void addGroup(Group group, int from, int to, int clause) {
        List<Expression> own = new ArrayList<>();
        List<Step> steps = new ArrayList<>();
        List<Part> parts = group.parts();
        int left = node((NodePart) parts.get(0), own);
        for (int i = 1; i < parts.size(); i++) {
            if (parts.get(i) instanceof RelationshipPart relationship) {
                int right = node((NodePart) parts.get(++i), own);
                steps.add(step(relationship, left, right, own));
                left = right;
            } else {
                sameNode((NodePart) parts.get(i), left, own);
            }
        }
        for (Part part : parts) {
            String name = part instanceof NodePart node ? node.name() : ((RelationshipPart) part).name();
            String element = name == null ? null : elements.get(name);
            if (name != null && element != null) {
                boolean isNode = part instanceof NodePart;
                int number = (isNode ? Sort.NODE : Sort.RELATIONSHIP).numberOf(element);
                lists.put(
                        name,
                        new Series(isNode ? Kind.NODES : Kind.RELATIONSHIPS, number, List.of(legs.size()), block));
            }
        }
        Leg leg = new Leg(from, to, clause, block, true, List.copyOf(steps), own, group.least(), group.most());
        legs.add(leg);
        group.conditions().forEach(condition -> unread.add(new Condition(condition, leg, block)));
    }

    /** A node that stands beside another, inside a group. */
    private void sameNode(NodePart part, int number, List<Expression> into) {
        String name = Objects.requireNonNullElse(part.name(), Sort.NODE.variable(number));
        elements.putIfAbsent(name, Sort.NODE.variable(number));
        int own = node(new NodePart(name, part.labels(), part.properties()), into);
        if (own != number) {
            into.add(Operation.of(Operator.EQUAL, Sort.NODE.entity(own), Sort.NODE.entity(number)));
        }
    }

    private int node(NodePart part, List<Expression> into) {
        String name = part.name();
        String known = name == null ? null : elements.get(name);
        int number = known == null ? nodes.size() : Sort.NODE.numberOf(known);
        if (known == null) {
            Expression given = name == null ? null : outer.get(name);
            nodes.add(new Subquery.Node(part.labels(), given == null ? -1 : indexIn(operands, given), block));
        } else if (nodes.get(number).block() < block) {
            // What an optional part asks of an earlier node decides only whether that part is there.
            if (nodes.get(number).block() > 0) {
                into.add(Operation.of(Operator.NOT, Operation.of(Operator.IS_NULL, Sort.NODE.entity(number))));
            }
            if (!part.labels().equals(LabelExpression.any())) {
                into.add(new Expression.HasLabels(Sort.NODE.variable(number), part.labels()));
            }
        } else {
            Subquery.Node earlier = nodes.get(number);
            LabelExpression both = LabelExpression.and(List.of(earlier.labels(), part.labels()));
            nodes.set(number, new Subquery.Node(both, earlier.operand(), block));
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

    /** The call of the subquery, or something simpler that means the same. */
    public Expression call(Subquery.Result result, Output output) {
        Subquery body = build(result, output);
        Expression joined = asJoined(body);
        return joined != null ? joined : new Call(body, List.copyOf(operands));
    }

    Subquery build(Subquery.Result result, Output output) {
        for (Condition condition : unread) {
            Leg leg = condition.within();
            block = condition.block();
            require(
                    closed(condition.written(), leg),
                    leg == null ? conditions.get(block) : leg.conditions(),
                    leg == null);
        }
        Output own = output.map(expression -> closed(expression, null));
        return new Subquery(
                result,
                List.copyOf(nodes),
                relationships,
                List.copyOf(legs),
                List.copyOf(paths),
                List.copyOf(series),
                conditions.stream().map(List::copyOf).toList(),
                own);
    }

    private Expression closed(Expression written, @Nullable Leg within) {
        return simplified(withoutOuterLocals(written, Integer.MAX_VALUE), name -> meaningOf(name, within));
    }

    /** A path that reads the same from both ends is asked for both ways, which shows that its ends can change places. */
    public static Expression showingSymmetry(Expression forward, Expression backward) {
        return forward instanceof Call one
                        && backward instanceof Call other
                        && one.callee() instanceof Subquery body
                        && body.series().isEmpty()
                        && body.expressions().noneMatch(Subquery::occursIn)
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
        if (isOfPath != (items.kind() == Kind.PATH) || items.block() != block) {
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
            askOf(sort.variable(items.element()), loop, conditions.get(block));
        }
        for (int number : items.legs()) {
            Leg leg = legs.get(number);
            for (Step step : leg.steps()) {
                String element = sort.variable(ofNodes ? step.right() : step.relationship());
                askOf(element, loop, leg.repeats() ? leg.conditions() : conditions.get(block));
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
        String element = Sort.of(name) == Sort.OPERAND || Sort.of(name) == Sort.VALUE ? name : elements.get(name);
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
        boolean isPlain = body.result() == Subquery.Result.EXISTS
                && body.output().equals(Output.NONE)
                && legs.size() == 1
                && !legs.get(0).repeats()
                && paths.size() == 1
                && paths.get(0).mode() != PathSyntax.Mode.ACYCLIC
                && conditions.get(0).isEmpty()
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

    /** The subquery that a plain step stands for. */
    public static Expression asSubquery(Expression.Joined joined) {
        Function<String, Part> named = name -> new NodePart(name, LabelExpression.any(), Map.of());
        Part step = new RelationshipPart(null, joined.directed(), false, LabelExpression.of(joined.types()), Map.of());
        PathSyntax path = new PathSyntax(
                null, PathSyntax.Mode.WALK, List.of(named.apply(joined.from()), step, named.apply(joined.to())), 0, 0);
        Map<String, Expression> outer =
                joined.variables().stream().collect(Collectors.toMap(name -> name, Entity::new));
        SubqueryBuilder builder = new SubqueryBuilder(new PatternTemplate(List.of(path), List.of(List.of())), outer);
        return new Call(builder.build(Subquery.Result.EXISTS, Output.NONE), List.copyOf(builder.operands));
    }
}
