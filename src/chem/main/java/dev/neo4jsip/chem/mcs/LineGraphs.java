package dev.neo4jsip.chem.mcs;

import dev.neo4jsip.chem.molecule.Molecule;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.SimilarityScan;
import dev.neo4jsip.solver.common.CommonAlgorithm;
import dev.neo4jsip.solver.common.MarkedTriangles;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Builds the line graphs of a few molecules, labelled as that of the {@link McsQuery}. */
final class LineGraphs {
    // At the peak of building.
    private static final long BYTES_PER_BOND = 112;
    private static final long BYTES_PER_ANGLE = 72;
    private static final long BYTES_PER_MOLECULE = 120;
    private static final int FIRST_ROUND = 32;
    private static final int LARGEST_ROUND = 2048;

    private final StoredBonds stored;
    private final Guard guard;
    private final GraphSetBuilder builder = new GraphSetBuilder();
    private final int[] labelOfColour;
    private final int noLabel = builder.labelSet(List.of());
    private final Int2IntMap typeOfElement = new Int2IntOpenHashMap();
    private final IntList triangles = new IntArrayList();

    private LineGraphs(StoredBonds stored, Guard guard) {
        this.stored = stored;
        this.guard = guard;
        labelOfColour = new int[stored.query.population.size()];
        Arrays.setAll(labelOfColour, colour -> builder.labelSet(List.of(McsQuery.nameOf(colour))));
        for (int element : stored.query.skeleton.elements) {
            typeOfElement.put(element, builder.type(McsQuery.nameOf(element)));
        }
    }

    /** How many molecules to take next. Few at first, since a limit or a full ranking may spare the rest. */
    static int roundAfter(int taken) {
        return Math.min(LARGEST_ROUND, FIRST_ROUND + taken);
    }

    /** A scan whose graph i is {@code molecules[i]}. The query must have a bond. Throws if the deadline has passed. */
    static SimilarityScan scan(StoredBonds stored, int[] molecules, Options options, Guard guard) {
        LineGraphs lines = new LineGraphs(stored, guard.and(options.deadline()));
        for (int molecule : molecules) {
            lines.add(molecule);
        }
        GraphSet graphs = lines.builder.build(Comparator.comparingInt(unused -> 0), lines.guard);
        return new SimilarityScan(
                graphs,
                Objects.requireNonNull(stored.query.lineGraph),
                new MarkedTriangles(stored.query.triangles, lines.trianglesIn(graphs)),
                options,
                true,
                CommonAlgorithm.DEAD_ENDS,
                guard);
    }

    private void add(int molecule) {
        guard.check();
        guard.reserve(BYTES_PER_MOLECULE + BYTES_PER_BOND * stored.count(molecule));
        Skeleton skeleton = stored.skeleton(molecule);
        guard.reserve(BYTES_PER_ANGLE * skeleton.angleCount());
        int graph = builder.addGraph(null);
        int first = builder.vertexCount();
        for (Molecule.Bond bond : skeleton.bonds) {
            int colour =
                    stored.query.colourOf(skeleton.elements[bond.from()], bond.kind(), skeleton.elements[bond.to()]);
            builder.addVertex(graph, labelOfColour[colour], builder.vertexCount());
        }
        // A bond that the query lacks still counts against the similarity.
        for (int bond = skeleton.bonds.size(); bond < stored.count(molecule); bond++) {
            builder.addVertex(graph, noLabel, builder.vertexCount());
        }
        skeleton.forEachAngle(
                guard,
                (bond, atom, otherBond) -> builder.addRelationship(
                        first + bond, first + otherBond, typeOfElement.get(skeleton.elements[atom]), 0));
        skeleton.triangles(guard).forEach(bond -> triangles.add(first + bond));
    }

    /** The set has renumbered its vertices. */
    private IntList trianglesIn(GraphSet graphs) {
        int[] vertexOfId = new int[graphs.vertexCount()];
        for (int vertex = 0; vertex < vertexOfId.length; vertex++) {
            vertexOfId[(int) graphs.vertexId(vertex)] = vertex;
        }
        return IntArrayList.toList(triangles.intStream().map(id -> vertexOfId[id]));
    }
}
