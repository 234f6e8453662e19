package dev.neo4jsip.scan.task;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.solver.model.Validity;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A pattern's expansions, each compiled against one layer when a worker first needs it. Shared by a scan's workers. */
public final class ExpansionJobs {
    public final List<Pattern> expansions;
    private final Validity valid;
    private final Set<String> bound;
    private final BiFunction<Pattern, Guard, SolverJob> compiler;
    // No lock, since a helper that compiles may have to wait for the caller's thread to grant it memory.
    private final AtomicReferenceArray<@Nullable SolverJob> jobs;
    private final AtomicReferenceArray<@Nullable Boolean> extensions;

    public ExpansionJobs(Pattern pattern, Rules rules, GraphSet layer, BiFunction<Pattern, Guard, SolverJob> compiler) {
        expansions = pattern.expansions();
        valid = rules.validityIn(layer);
        bound = rules.bindings().keySet();
        this.compiler = compiler;
        jobs = new AtomicReferenceArray<>(expansions.size());
        extensions = new AtomicReferenceArray<>(expansions.size());
    }

    public SolverJob job(int expansion, Guard guard) {
        if (jobs.get(expansion) == null) {
            jobs.compareAndSet(expansion, null, compiler.apply(expansions.get(expansion), guard));
        }
        return Objects.requireNonNull(jobs.get(expansion));
    }

    public boolean needsMoreThan(int expansion, int vertices) {
        return valid.allDifferent() && expansions.get(expansion).nodes().size() > vertices;
    }

    /** Whether each match of an expansion starts with a match of the one before. */
    boolean extendsPrevious(int expansion) {
        Boolean known = extensions.get(expansion);
        if (known == null) {
            known = isPrefix(expansions.get(expansion - 1), expansions.get(expansion));
            extensions.set(expansion, known);
        }
        return known;
    }

    private boolean isPrefix(Pattern shorter, Pattern longer) {
        int nodes = shorter.nodes().size();
        int steps = shorter.relationships().size();
        return nodes <= longer.nodes().size()
                && steps <= longer.relationships().size()
                && longer.relationships().subList(0, steps).equals(shorter.relationships())
                && longer.relationships().stream().skip(steps).allMatch(r -> Math.max(r.from(), r.to()) >= nodes)
                && IntStream.range(0, nodes)
                        .allMatch(u -> asksTheSame(
                                shorter.nodes().get(u), longer.nodes().get(u)))
                && bound.stream().allMatch(name -> shorter.nodeToBind(name) == longer.nodeToBind(name))
                && shorter.conditions().stream()
                        .flatMap(condition -> condition.variables().stream())
                        .allMatch(name -> shorter.findNode(name) == longer.findNode(name))
                && new HashSet<>(longer.conditions()).containsAll(shorter.conditions());
    }

    private static boolean asksTheSame(Pattern.Node one, Pattern.Node other) {
        return one.labels().equals(other.labels()) && one.properties().equals(other.properties());
    }
}
