package dev.neo4jsip.spark.read;

import dev.neo4jsip.config.ConfigKeys;
import dev.neo4jsip.config.GraphScope;
import dev.neo4jsip.pattern.MapReader;
import dev.neo4jsip.pattern.values.Values;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What to pack.
 *
 * @param scope its keys are in the form of {@link Values#groupingKey}
 * @param partitions 0 leaves the number to Spark
 */
public record PackConfig(
        GraphScope scope, List<String> nodeProperties, List<String> relationshipProperties, int partitions)
        implements Serializable {
    private static final String DEFAULT_KEY = "graph";
    private static final List<String> KEYS = Stream.concat(
                    ConfigKeys.scopeKeys().stream(),
                    Stream.of("nodeProperties", "relationshipProperties", "partitions"))
            .toList();

    public static PackConfig read(Map<String, ?> config) {
        MapReader reader =
                new MapReader("the config of packing", config, IllegalArgumentException::new).allowOnly(KEYS);
        return new PackConfig(
                new GraphScope(reader, Values::groupingKey).orDividedBy(DEFAULT_KEY),
                reader.texts("nodeProperties").stream().distinct().toList(),
                reader.texts("relationshipProperties").stream().distinct().toList(),
                (int) Math.min(Integer.MAX_VALUE, reader.integer("partitions", 1, 0)));
    }

    /** The name of the column or property that holds a graph's key. */
    public String graphProperty() {
        return Objects.requireNonNullElse(scope.graphProperty(), DEFAULT_KEY);
    }
}
