package dev.neo4jsip.cli;

import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.command.FileSolver;
import dev.neo4jsip.command.PairSolver;
import dev.neo4jsip.command.SmartsSolver;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.PropertyTable;
import dev.neo4jsip.formats.molecules.Molecules;
import dev.neo4jsip.formats.molecules.SmilesQuery;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.stream.IntStream;

/** What {@code solve} looks for: a file's graph, SMILES, SMARTS or a Cypher pattern, in the form that suits each target. */
final class SolveQuery {
    // Group 1 is text in which an arrow means nothing: a string, a quoted name or a comment.
    private static final java.util.regex.Pattern ARROWHEAD = java.util.regex.Pattern.compile(
            "('(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`|//[^\\n]*+|/\\*.*?\\*/)"
                    + "|<(?=\\s*-\\s*(?:\\[|-\\s*[>({+*]))|-\\s*>",
            java.util.regex.Pattern.DOTALL);

    private final Function<List<FileGraph>, IntFunction<PairSolver>> solvers;
    private final Function<Pattern, List<String>> names;
    private final boolean hasNames;

    private SolveQuery(
            Function<List<FileGraph>, IntFunction<PairSolver>> solvers,
            Function<Pattern, List<String>> names,
            boolean hasNames) {
        this.solvers = solvers;
        this.names = names;
        this.hasNames = hasNames;
    }

    static SolveQuery ofFile(FileGraph graph, Consumer<String> warn) {
        if (Molecules.hasChargedOrHeavyAtom(graph)) {
            warn.accept("the charges and isotopes in a pattern's file are not compared; --smiles compares them.");
        }
        Pattern pattern = graph.toPattern();
        List<String> names = IntStream.range(0, graph.vertexCount())
                .mapToObj(graph::vertexName)
                .toList();
        return new SolveQuery(
                each(target -> new FileSolver(pattern, target, graph.hasDirectedEdges())),
                unused -> names,
                graph.hasVertexNames());
    }

    static SolveQuery ofSmiles(String smiles, Consumer<String> warn) {
        SmilesQuery query = new SmilesQuery(smiles, warn);
        Pattern charged = query.toPattern(true);
        Pattern plain = query.toPattern(false);
        return new SolveQuery(
                each(target -> {
                    boolean hasCharges = target.vertexCount() == 0 || Molecules.hasCharges(target);
                    if (!hasCharges && query.dependsOnCharges()) {
                        warn.accept(query.warningWithoutCharges());
                    }
                    return new FileSolver(hasCharges ? charged : plain, target, false);
                }),
                SolveQuery::numbers,
                false);
    }

    /** Only for targets that were read from SMILES or SDF. */
    static SolveQuery ofSmarts(String smarts, boolean chirality, boolean unique) {
        Query query = Query.read(smarts, Query.Syntax.SMARTS, chirality);
        return new SolveQuery(
                targets -> new SmartsSolver(query, unique, targets)::solverFor, SolveQuery::numbers, false);
    }

    private static List<String> numbers(Pattern pattern) {
        return IntStream.range(0, pattern.nodes().size())
                .mapToObj(Integer::toString)
                .toList();
    }

    /** In an undirected graph arrows are dropped, so that each edge is there once and is found from either end. */
    static SolveQuery ofCypher(String text, Consumer<String> warn) {
        Pattern written = PatternText.parse(text);
        String withoutArrows = ARROWHEAD
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) != null ? found.group() : found.group().replaceAll("[<>]", " ")));
        boolean hasArrows = !withoutArrows.equals(text);
        Pattern undirected = hasArrows ? PatternText.parse(withoutArrows) : written;
        return new SolveQuery(
                each(target -> {
                    warnOfAbsent(written.nodePropertyKeys(), target.vertexProperties(), "vertex", warn);
                    warnOfAbsent(written.relationshipPropertyKeys(), target.edgeProperties(), "edge", warn);
                    boolean isDirected = target.hasDirectedEdges();
                    if (hasArrows && target.hasUndirectedEdges()) {
                        warn.accept(
                                isDirected
                                        ? "each undirected edge among the directed ones counts as two, one each way."
                                        : "the graph is undirected, so the pattern's arrows are ignored;"
                                                + " --format directed-csv reads a table's rows as directed.");
                    }
                    return new FileSolver(isDirected ? written : undirected, target, isDirected && hasArrows);
                }),
                fixed -> fixed.nodes().stream().map(Pattern.Node::name).toList(),
                true);
    }

    private static void warnOfAbsent(Set<String> keys, PropertyTable table, String element, Consumer<String> warn) {
        for (String key : keys) {
            if (!table.keys().contains(key)) {
                warn.accept(
                        "a graph has no " + element + " with the property '" + key + "'; it has " + table.keys() + ".");
            }
        }
    }

    private static Function<List<FileGraph>, IntFunction<PairSolver>> each(Function<FileGraph, PairSolver> solver) {
        return targets -> position -> solver.apply(targets.get(position));
    }

    /** A solver for each position, to be used in order. */
    IntFunction<PairSolver> against(List<FileGraph> targets) {
        return solvers.apply(targets);
    }

    /** What the user calls the nodes of the expansion that was matched. */
    List<String> names(Pattern fixed) {
        return names.apply(fixed);
    }

    /** Whether those are more than their numbers. */
    boolean hasNames() {
        return hasNames;
    }
}
