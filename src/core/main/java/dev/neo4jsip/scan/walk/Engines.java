package dev.neo4jsip.scan.walk;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.pattern.Body;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.PathSyntax;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.solver.walk.TyingSubquery;
import java.util.List;

/**
 * Divides the work between the two searches. The <em>solver</em> assigns nodes, and is strong on hard patterns. The <em>walk</em>
 * follows relationships, finds all lengths of a path at once, and counts what it need not list. It may also start from the
 * solver's matches, to find their relationships.
 */
public final class Engines {
    // Beyond it, the solver's propagation is worth more than the walk's rewrites.
    static final int MOST_WALKED_NODES = 8;
    private static final int MOST_NODES_AROUND_A_SUBQUERY = 3;
    private static final int MOST_UNROLLED = 64;

    /** What in a pattern's conditions the walk does better. */
    private enum Gain {
        NONE,
        /** A subquery costs more than the search for so few nodes. It is no gain where the solver could count by a formula. */
        SUBQUERIES,
        /** All lengths of a path share their beginnings. */
        ONE_SEARCH,
        /** It rules out what the solver would have to list. */
        PRUNING
    }

    private Engines() {}

    /** Throws if no search can give a pattern these settings. */
    public static void requireSuitable(Pattern pattern, WalkSettings settings) {
        if (!needsWalk(pattern, settings)) {
            return;
        }
        Body body = pattern.body();
        Rules rules = settings.rules();
        rules.bindings().keySet().forEach(body::variableToBind);
        if (unrolls(pattern, settings)) {
            return;
        }
        requireWalkable(body, rules.injectivity());
        if (insistsOnSolver(settings) || body.size() > Limits.SUBQUERY_ELEMENTS) {
            String cause = rules.induced()
                    ? "'induced'"
                    : rules.unique()
                            ? "'unique'"
                            : insistsOnSolver(settings)
                                    ? "An 'algorithm'"
                                    : "A pattern of more than " + Limits.SUBQUERY_ELEMENTS + " nodes and relationships";
            if (pattern.relaxed() == null) {
                throw new PatternException(
                        cause + " needs paths with upper bounds, as in -[:T*1..6]->, that stand for at most "
                                + Limits.EXPANSIONS + " fixed patterns");
            }
            if (body.hasOptionalParts() && (rules.induced() || rules.unique())) {
                throw new PatternException(
                        cause + " has no meaning with OPTIONAL MATCH: put that clause after the call");
            }
            Limits.require(
                    body.search.relationships(),
                    Limits.COUPLED_RELATIONSHIPS,
                    "relationships whose every choice is wanted");
        }
    }

    /** The same for one that will be walked whatever its settings. */
    public static void requireWalkable(Body body, Injectivity injectivity) {
        for (Subquery.Path path : body.search.paths()) {
            for (int number : path.legs()) {
                Subquery.Leg leg = body.search.legs().get(number);
                if (leg.repeats() && injectivity == Injectivity.LOCAL) {
                    throw new PatternException(
                            "With injectivity 'local', a path of variable length needs an upper bound and parallel: 'one', and cannot be in a query or beside OPTIONAL MATCH or a path mode");
                }
                if (leg.most() == PathSyntax.Group.UNBOUNDED
                        && injectivity == Injectivity.NONE
                        && path.mode() == PathSyntax.Mode.WALK) {
                    throw new PatternException(
                            "With injectivity 'none', a path needs an upper bound, as in -[:T*1..6]->, or TRAIL or ACYCLIC before it");
                }
            }
        }
    }

    /** Whether the solver alone cannot give the answer. */
    public static boolean needsWalk(Pattern pattern, WalkSettings settings) {
        return isBeyondExpansions(pattern, settings) || settings.parallel() != Parallel.ONE;
    }

    private static boolean isBeyondExpansions(Pattern pattern, WalkSettings settings) {
        return pattern.isOpen()
                || settings.rules().injectivity() == Injectivity.RELATIONSHIPS
                || settings.containing() != null
                || settings.near() != null
                || bindsARelationship(pattern, settings);
    }

    private static boolean bindsARelationship(Pattern pattern, WalkSettings settings) {
        for (String name : settings.rules().bindings().keySet()) {
            if (pattern.namesARelationship(name)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the walk can do without the solver, and so can read through changes. */
    public static boolean walksAlone(Pattern pattern, WalkSettings settings) {
        return !bindsAnInnerNode(pattern, settings)
                && (unrolls(pattern, settings.onlyWalked())
                        || (!insistsOnSolver(settings)
                                && !needsExpansions(pattern, settings)
                                && pattern.body().size() <= Limits.SUBQUERY_ELEMENTS));
    }

    /** Within a path of a fixed length, as in {@code -[*2]-}, only the solver has a name for a node. */
    private static boolean bindsAnInnerNode(Pattern pattern, WalkSettings settings) {
        return !pattern.isOpen()
                && pattern.isFixed()
                && hasRoutes(pattern)
                && !settings.rules().bindings().keySet().stream()
                        .allMatch(name -> pattern.namesARelationship(name)
                                || pattern.body().canBind(name));
    }

    /** Whether each expansion is walked by itself. There, an element that a match has to contain is a place to start from. */
    static boolean unrolls(Pattern pattern, WalkSettings settings) {
        Rules rules = settings.rules();
        if ((settings.containing() == null && settings.near() == null)
                || settings.algorithm() != Algorithm.AUTO
                || pattern.isOpen()
                || pattern.expansions().size() > MOST_UNROLLED) {
            return false;
        }
        Pattern longest = pattern.expansions().get(pattern.expansions().size() - 1);
        return longest.nodes().size() + longest.relationships().size() <= Limits.SUBQUERY_ELEMENTS / 2
                && (needsExpansions(pattern, settings) || (settings.containing() != null && hasRoutes(pattern)))
                && (rules.injectivity() != Injectivity.RELATIONSHIPS
                        || pattern.body().search.legs().stream()
                                        .map(Subquery.Leg::clause)
                                        .distinct()
                                        .count()
                                <= 1);
    }

    private static boolean needsExpansions(Pattern pattern, WalkSettings settings) {
        Rules rules = settings.rules();
        return rules.induced() || rules.unique() || (rules.injectivity() == Injectivity.LOCAL && hasRoutes(pattern));
    }

    private static boolean hasRoutes(Pattern pattern) {
        return pattern.body().search.legs().stream().anyMatch(Subquery.Leg::repeats);
    }

    /** Whether it would be wrong, or far slower, to search the expansions one by one. */
    public static boolean needsAllLengthsAtOnce(Pattern pattern, WalkSettings settings) {
        return isBeyondExpansions(pattern, settings) || gain(pattern, settings) == Gain.PRUNING;
    }

    /** Whether a scan of some graphs is walked. Where nothing is parallel, every choice is the one that the solver makes. */
    public static boolean walks(Pattern pattern, WalkSettings settings, List<GraphSet> layers) {
        return isBeyondExpansions(pattern, settings)
                || gain(pattern, settings) != Gain.NONE
                || (settings.parallel() != Parallel.ONE
                        && layers.stream().anyMatch(layer -> new LayeredGraph(layer).mayHaveParallels()));
    }

    /** Whether a walk starts from the solver's matches. */
    static boolean startsFromSolver(Pattern pattern, WalkSettings settings) {
        if (insistsOnSolver(settings) || pattern.body().size() > Limits.SUBQUERY_ELEMENTS) {
            return true;
        }
        if (isBeyondExpansions(pattern, settings) || gain(pattern, settings) != Gain.NONE) {
            return false;
        }
        return settings.parallel() != Parallel.EACH
                || pattern.body().search.nodes().size() > MOST_WALKED_NODES;
    }

    private static boolean insistsOnSolver(WalkSettings settings) {
        return settings.rules().induced() || settings.rules().unique() || settings.algorithm() != Algorithm.AUTO;
    }

    private static Gain gain(Pattern pattern, WalkSettings settings) {
        if (pattern.isOpen()
                || (pattern.isFixed() && pattern.conditions().isEmpty())
                || insistsOnSolver(settings)
                || settings.rules().injectivity() == Injectivity.LOCAL
                || bindsAnInnerNode(pattern, settings)) {
            return Gain.NONE;
        }
        Gain gain = pattern.memo().get(Gain.class, Gain.class, () -> gainOf(pattern));
        return gain == Gain.SUBQUERIES
                        && settings.rules().bindings().isEmpty()
                        && pattern.conditionsAcross().stream().noneMatch(Subquery::occursIn)
                ? Gain.NONE
                : gain;
    }

    private static Gain gainOf(Pattern pattern) {
        if (pattern.isFixed()
                && pattern.nodes().size() + pattern.relationships().size() > Limits.SUBQUERY_ELEMENTS) {
            return Gain.NONE;
        }
        Body body = pattern.body();
        List<Expression> ofRoutes = body.search.conditions().get(0).stream()
                .filter(condition ->
                        condition.variables().stream().anyMatch(name -> Subquery.Sort.of(name) == Subquery.Sort.SERIES))
                .toList();
        boolean accumulates = ofRoutes.stream()
                .flatMap(Expression::parts)
                .anyMatch(part ->
                        part instanceof Expression.Iteration loop && loop.kind().accumulates());
        if (body.size() > Limits.SUBQUERY_ELEMENTS) {
            return Gain.NONE;
        }
        if (accumulates || TyingSubquery.joinsComponentsOf(pattern.expansions().get(0))) {
            return Gain.PRUNING;
        }
        if (pattern.isFixed()) {
            return pattern.looksBeyondItsNodes() && pattern.nodes().size() <= MOST_NODES_AROUND_A_SUBQUERY
                    ? Gain.SUBQUERIES
                    : Gain.NONE;
        }
        return ofRoutes.isEmpty() ? Gain.NONE : Gain.ONE_SEARCH;
    }
}
