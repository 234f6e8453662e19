package dev.neo4jsip.command;

import dev.neo4jsip.command.SolveResult.Mapping;
import dev.neo4jsip.command.SolveResult.Status;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.TimedOutException;
import java.math.BigInteger;
import java.util.function.Predicate;

/** What {@code solve} can ask of one query and one target. */
public abstract class PairSolver {
    PairSolver() {}

    /** At most the options' limit of matches. */
    abstract Cursor<Mapping> matches(Options options);

    /** Changes the options' limit. */
    public final SolveResult decide(Options options) {
        try (Cursor<Mapping> matches = matches(options.limit(1))) {
            Mapping match = matches.next();
            return match == null ? new SolveResult(Status.UNSAT) : new SolveResult(Status.SAT).with(match);
        } catch (TimedOutException e) {
            return new SolveResult(Status.UNKNOWN);
        }
    }

    /** Counts up to the options' limit, and changes it. */
    public SolveResult count(Options options) {
        return visit(options, match -> true);
    }

    /** Hands over matches while {@code wantsMore} says so, up to the options' limit, which it changes. Returns their count. */
    public final SolveResult list(Options options, Predicate<Mapping> wantsMore) {
        SolveResult result = visit(options, wantsMore);
        return result.with("complete", result.values().containsKey("count"));
    }

    private SolveResult visit(Options options, Predicate<Mapping> wantsMore) {
        long limit = options.limit();
        long seen = 0;
        try (Cursor<Mapping> matches = matches(oneBeyondLimit(options))) {
            boolean isWanted = true;
            for (Mapping match = matches.next(); match != null; match = matches.next()) {
                if (!isWanted || seen == limit) {
                    return atLeast(Status.SAT, BigInteger.valueOf(seen));
                }
                isWanted = wantsMore.test(match);
                seen++;
            }
            return exactly(BigInteger.valueOf(seen));
        } catch (TimedOutException e) {
            return atLeast(Status.UNKNOWN, BigInteger.valueOf(seen));
        }
    }

    /** One match more tells a limit that cut something off from one that did not. */
    static Options oneBeyondLimit(Options options) {
        return options.limit() == Options.NONE ? options : options.limit(options.limit() + 1);
    }

    static SolveResult exactly(BigInteger count) {
        return new SolveResult(count.signum() > 0 ? Status.SAT : Status.UNSAT).with("count", count.toString());
    }

    static SolveResult atLeast(Status status, BigInteger count) {
        return new SolveResult(status).with("countAtLeast", count.toString());
    }
}
