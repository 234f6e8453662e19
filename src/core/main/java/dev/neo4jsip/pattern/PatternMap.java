package dev.neo4jsip.pattern;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the map form of a pattern: {@code {nodes: [{name, labels, properties}], relationships: [{name, from, to, type,
 * directed, properties}]}}.
 */
public final class PatternMap {
    private static final List<String> NODE_KEYS = List.of("name", "labels", "properties");
    private static final List<String> RELATIONSHIP_KEYS =
            List.of("name", "from", "to", "type", "directed", "properties");

    private PatternMap() {}

    public static Pattern read(Map<?, ?> map) {
        MapReader pattern = reader("the pattern", map, List.of("nodes", "relationships"));
        PatternBuilder builder = new PatternBuilder();
        int position = 0;
        for (Object item : pattern.list("nodes")) {
            String place = "the pattern's nodes[" + position++ + "]";
            MapReader node = reader(place, item, NODE_KEYS);
            String name = node.requiredText("name");
            requireUnused(builder, name, place);
            builder.node(name, LabelExpression.allOf(node.texts("labels")), node.entries("properties"));
        }
        position = 0;
        for (Object item : pattern.list("relationships")) {
            String place = "the pattern's relationships[" + position++ + "]";
            MapReader relationship = reader(place, item, RELATIONSHIP_KEYS);
            String name = relationship.text("name");
            String type = relationship.text("type");
            requireUnused(builder, name, place);
            builder.relationship(
                    name,
                    end(builder, relationship, "from"),
                    end(builder, relationship, "to"),
                    relationship.flag("directed", true),
                    type == null ? LabelExpression.any() : new LabelExpression.Name(type),
                    relationship.entries("properties"));
        }
        return builder.build();
    }

    private static MapReader reader(String place, @Nullable Object value, List<String> keys) {
        return new MapReader(place, value, PatternException::new).allowOnly(keys);
    }

    private static void requireUnused(PatternBuilder builder, @Nullable String name, String place) {
        if (name != null && (builder.findNode(name) >= 0 || builder.findRelationship(name) >= 0)) {
            throw new PatternException("The name '" + name + "' in " + place + " is already taken");
        }
    }

    private static int end(PatternBuilder builder, MapReader relationship, String key) {
        int node = builder.findNode(relationship.requiredText(key));
        if (node < 0) {
            throw relationship.wrongType(key, "the name of one of the pattern's nodes");
        }
        return node;
    }
}
