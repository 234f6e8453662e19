package dev.neo4jsip.spark.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.map_from_arrays;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;
import static org.apache.spark.sql.types.DataTypes.createStructField;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Variable;
import dev.neo4jsip.scan.Match;
import dev.neo4jsip.spark.pack.Block;
import dev.neo4jsip.spark.read.IdType;
import dev.neo4jsip.spark.read.TableLayout;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A pattern's matches as the columns {@code nodes} and {@code relationships}. Each map travels as two arrays, since a row's
 * map must be a Scala one, which would tie the jar to one Scala version.
 */
final class MatchCells {
    private static final int CELLS = 4;

    private final boolean hasRelationshipIds;
    private final Pattern pattern;
    private final List<Variable> nodeVariables;
    private final List<Variable> relationshipVariables;
    private final Object[] nodeNames;
    private final Object[] relationshipNames;

    /** For a fixed pattern. */
    MatchCells(TableLayout layout, Pattern pattern) {
        this.pattern = pattern;
        hasRelationshipIds = layout.relationshipIdType() != null;
        nodeVariables = variables(Variable.Kind.NODE);
        relationshipVariables = variables(Variable.Kind.RELATIONSHIP);
        nodeNames = nodeVariables.stream().map(Variable::name).toArray();
        relationshipNames = relationshipVariables.stream().map(Variable::name).toArray();
    }

    /** Refuses a variable that holds a list or a path, since each entry of the maps is one element. */
    static void requireSingleElements(Pattern pattern) {
        for (Pattern fixed : pattern.expansions()) {
            for (Variable variable : fixed.variables()) {
                if (variable.kind() != Variable.Kind.NODE && variable.kind() != Variable.Kind.RELATIONSHIP) {
                    throw new IllegalArgumentException("On Spark a row cannot hold the "
                            + (variable.kind() == Variable.Kind.PATH ? "path" : "group") + " variable '"
                            + variable.name() + "'. Leave the name out, or use search or count");
                }
            }
        }
    }

    private List<Variable> variables(Variable.Kind kind) {
        return pattern.variables().stream()
                .filter(variable -> variable.kind() == kind)
                .toList();
    }

    static List<StructField> cells(TableLayout layout) {
        DataType nodeId = layout.nodeIdType().inSpark();
        StructType relationship = new StructType()
                .add("source", nodeId, false)
                .add("target", nodeId, false)
                .add("type", StringType, false);
        IdType id = layout.relationshipIdType();
        return List.of(
                array("nodeNames", StringType),
                array("nodeIds", nodeId),
                array("relationshipNames", StringType),
                array("relationshipRows", id == null ? relationship : relationship.add("id", id.inSpark(), false)));
    }

    static List<Column> columns() {
        return List.of(
                map_from_arrays(col("nodeNames"), col("nodeIds")).as("nodes"),
                map_from_arrays(col("relationshipNames"), col("relationshipRows"))
                        .as("relationships"));
    }

    /** Some cells, followed by those of empty maps. */
    static Object[] rowWithoutMatch(Object... leading) {
        Object[] row = Arrays.copyOf(leading, leading.length + CELLS);
        Arrays.fill(row, leading.length, row.length, new Object[0]);
        return row;
    }

    /** Some cells, followed by those of a match. */
    Object[] row(Block block, Match match, Object... leading) {
        Object[] nodes = new Object[nodeNames.length];
        Arrays.setAll(
                nodes,
                i -> block.nodeId(match.vertex(nodeVariables.get(i).positions().get(0))));
        Object[] relationships = new Object[relationshipNames.length];
        Arrays.setAll(
                relationships,
                i -> relationship(
                        block, match, relationshipVariables.get(i).positions().get(0)));
        Object[] row = Arrays.copyOf(leading, leading.length + CELLS);
        System.arraycopy(
                new Object[] {nodeNames, nodes, relationshipNames, relationships}, 0, row, leading.length, CELLS);
        return row;
    }

    /** The stored type and direction come from the bundle between the two ends. */
    private Row relationship(Block block, Match match, int r) {
        int from = match.vertex(pattern.relationships().get(r).from());
        int to = match.vertex(pattern.relationships().get(r).to());
        Adjacency adjacency = block.graphs.adjacency();
        int slot = adjacency.slot(from, to);
        Bundle bundle = adjacency.bundle(adjacency.edgeKind[slot]);
        int run = 0;
        for (int end = adjacency.firstRelationship[slot] + bundle.count(0); end <= match.relationship(r); ) {
            end += bundle.count(++run);
        }
        boolean leaves = bundle.leaves(run, adjacency.edgeKind[slot]);
        Object source = block.nodeId(leaves ? from : to);
        Object target = block.nodeId(leaves ? to : from);
        String type = block.graphs.types().get(bundle.type(run));
        return hasRelationshipIds
                ? RowFactory.create(source, target, type, block.relationshipId(match.relationship(r)))
                : RowFactory.create(source, target, type);
    }

    private static StructField array(String name, DataType of) {
        return createStructField(name, createArrayType(of, false), false);
    }
}
