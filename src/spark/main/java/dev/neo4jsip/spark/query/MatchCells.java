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
import java.util.stream.IntStream;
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
    private final boolean showsAllChoices;
    private final Pattern pattern;
    private final List<Variable> nodeVariables;
    private final List<Variable> relationshipVariables;

    /** For a fixed pattern. If it {@code showsAllChoices}, each entry of {@code relationships} is an array. */
    MatchCells(TableLayout layout, Pattern pattern, boolean showsAllChoices) {
        this.showsAllChoices = showsAllChoices;
        this.pattern = pattern;
        hasRelationshipIds = layout.relationshipIdType() != null;
        nodeVariables = variables(Variable.Kind.NODE);
        relationshipVariables = variables(Variable.Kind.RELATIONSHIP);
    }

    /** Refuses a variable that holds a list or a path, since each entry of the maps is one element. */
    static void requireSingleElements(Pattern pattern) {
        for (Pattern fixed : pattern.isOpen() ? List.of(pattern.body().outline()) : pattern.expansions()) {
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

    static List<StructField> cells(TableLayout layout, boolean showsAllChoices) {
        DataType nodeId = layout.nodeIdType().inSpark();
        StructType relationship = new StructType()
                .add("source", nodeId, false)
                .add("target", nodeId, false)
                .add("type", StringType, false);
        IdType id = layout.relationshipIdType();
        DataType one = id == null ? relationship : relationship.add("id", id.inSpark(), false);
        return List.of(
                array("nodeNames", StringType),
                array("nodeIds", nodeId),
                array("relationshipNames", StringType),
                array("relationshipRows", showsAllChoices ? createArrayType(one, false) : one));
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

    /** Some cells, followed by those of a match. What an optional part did not find is left out of the maps. */
    Object[] row(Block block, Match match, Object... leading) {
        List<Variable> nodes = nodeVariables.stream()
                .filter(variable -> match.vertex(positionOf(variable)) >= 0)
                .toList();
        List<Variable> relationships = relationshipVariables.stream()
                .filter(variable -> match.relationship(positionOf(variable)) >= 0)
                .toList();
        Object[] row = Arrays.copyOf(leading, leading.length + CELLS);
        Object[] cells = {
            nodes.stream().map(Variable::name).toArray(),
            nodes.stream()
                    .map(variable -> block.nodeId(match.vertex(positionOf(variable))))
                    .toArray(),
            relationships.stream().map(Variable::name).toArray(),
            relationships.stream()
                    .map(variable -> shown(block, match, positionOf(variable)))
                    .toArray()
        };
        System.arraycopy(cells, 0, row, leading.length, CELLS);
        return row;
    }

    private static int positionOf(Variable variable) {
        return variable.positions().get(0);
    }

    private Object shown(Block block, Match match, int r) {
        return showsAllChoices
                ? IntStream.of(match.relationships(r))
                        .mapToObj(stored -> relationship(block, match, r, stored))
                        .toArray()
                : relationship(block, match, r, match.relationship(r));
    }

    /** The stored type and direction come from the bundle between the two ends. */
    private Row relationship(Block block, Match match, int r, int stored) {
        int from = match.vertex(pattern.relationships().get(r).from());
        int to = match.vertex(pattern.relationships().get(r).to());
        Adjacency adjacency = block.graphs.adjacency();
        int slot = adjacency.slot(from, to);
        Bundle bundle = adjacency.bundle(adjacency.edgeKind[slot]);
        int run = 0;
        for (int end = adjacency.firstRelationship[slot] + bundle.count(0); end <= stored; ) {
            end += bundle.count(++run);
        }
        boolean leaves = bundle.leaves(run, adjacency.edgeKind[slot]);
        Object source = block.nodeId(leaves ? from : to);
        Object target = block.nodeId(leaves ? to : from);
        String type = block.graphs.types().get(bundle.type(run));
        return hasRelationshipIds
                ? RowFactory.create(source, target, type, block.relationshipId(stored))
                : RowFactory.create(source, target, type);
    }

    private static StructField array(String name, DataType of) {
        return createStructField(name, createArrayType(of, false), false);
    }
}
