package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.neo4j.cache.Cache;
import dev.neo4jsip.neo4j.cache.DataSource;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.read.Anchors;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.StoreGraph;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import dev.neo4jsip.scan.walk.Anchoring;
import dev.neo4jsip.scan.walk.WalkSettings;
import dev.neo4jsip.solver.conditions.CallInputs;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A first try at a call on one graph, which costs what it touches: a walk on a copy with its changes beside it, or on the store
 * itself. It gives up once merged arrays and the solver might have been quicker.
 */
final class NearSearch {
    private static final long WORK_OF_A_TRY = 400_000;
    // What merging an element, or reading an entity, costs in the walk's units of work.
    private static final long WORK_TO_MERGE = 4;
    private static final long WORK_TO_READ = 50;

    /** Gives null if it cannot answer. It must have done all its reading by then. */
    interface Search<T> {
        @Nullable
        T on(GraphVersion graphs, Options options, Guard guard);
    }

    private final Caller caller;
    private final Config config;
    private final Pattern pattern;
    private final CallInputs inputs;
    private final WalkSettings settings;
    private DataSource source = DataSource.READ;

    /** {@code parameters} are those that the pattern has left open. */
    NearSearch(Caller caller, Config config, Pattern pattern, Map<String, @Nullable Object> parameters) {
        this.caller = caller;
        this.config = config;
        this.pattern = pattern;
        inputs = new CallInputs(
                parameters,
                Anchors.indexOf(
                        caller.transaction(), caller.session(), caller.guard().and(config.deadline)),
                Long.MAX_VALUE);
        settings = config.options().walkSettings();
    }

    /** Whether another pattern for the same call starts from a few elements. If so, its rows are sorted. */
    boolean isNear(Pattern own) {
        return isOfOneGraph() && Anchoring.isNear(own, settings, inputs);
    }

    /** For a search that {@link #isNear}, on graphs that the caller has, and without a limit on its work. */
    Options options() {
        return config.options().byId().near(inputs);
    }

    DataSource source() {
        return source;
    }

    /** Null if it has not answered. */
    <T> @Nullable T tryIfNear(Search<T> search) {
        return isNear(pattern) ? run(true, search) : null;
    }

    /** For an answer that has no order to keep. Any small pattern may then save a merge. */
    <T> @Nullable T tryWithoutOrder(Search<T> search) {
        KernelSession session = caller.session();
        boolean isNear = isNear(pattern);
        return isNear
                        || (isOfOneGraph()
                                && config.cache
                                && session != null
                                && Cache.of(session.store()).isBeingEdited(session, config.scope)
                                && Anchoring.suitsTheWalk(pattern, settings))
                ? run(isNear, search)
                : null;
    }

    /** Whether a merged copy will serve the call, and its plan is of no use to another. */
    boolean hasNothingToSave() {
        KernelSession session = caller.session();
        return inputs.parameters().isEmpty()
                && config.cache
                && session != null
                && Cache.of(session.store()).holds(config.scope)
                && !Cache.of(session.store()).isBeingEdited(session, config.scope);
    }

    private boolean isOfOneGraph() {
        return config.snapshot == null && !config.scope.isCollection();
    }

    private <T> @Nullable T run(boolean isNear, Search<T> search) {
        CallData data = new CallData(caller, config, PropertyKeys.testedBy(pattern));
        RefundableGuard account = new RefundableGuard(caller.guard());
        T answer = null;
        try {
            answer = data.throughChanges(
                    isNear,
                    graphs -> !isNear && graphs.isMerged()
                            ? null
                            : search.on(
                                    graphs,
                                    config.options()
                                            .byId()
                                            .near(inputs.within(WORK_OF_A_TRY + priceOfTheOtherWay(graphs))),
                                    account));
            source = data.source();
        } catch (LayeredGraph.TooWide tooWide) {
            return null;
        } catch (PatternException mayBeOfAnOpenParameter) {
            // The other way gives the error that the parameters' values call for, and after the rows that come before
            // it.
            return null;
        } finally {
            if (answer == null) {
                account.release();
            }
        }
        return answer;
    }

    private long priceOfTheOtherWay(GraphVersion graphs) {
        KernelSession session = caller.session();
        if (graphs.changes() instanceof StoreGraph && session != null) {
            return WORK_TO_READ * (session.nodeCount(null) + session.relationshipCount(null));
        }
        return graphs.isMerged() ? 0 : WORK_TO_MERGE * graphs.size();
    }
}
