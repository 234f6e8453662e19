package dev.neo4jsip.scan.walk;

import dev.neo4jsip.graph.GraphSet;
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
    private static final int MOST_WALKED_NODES = 8;
    private static final int MOST_NODES_AROUND_A_SUBQUERY = 3;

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
        rules.bindings().keySet().forEach(body::nodeToBind);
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
        return pattern.isOpen() || settings.rules().injectivity() == Injectivity.RELATIONSHIPS;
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
                        && layers.stream()
                                .anyMatch(layer -> layer.memo()
                                        .get(Parallel.class, Boolean.class, layer.adjacency()::hasParallels)));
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
                || settings.rules().injectivity() == Injectivity.LOCAL) {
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
