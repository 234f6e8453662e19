package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.pattern.LabelExpression;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;

/** Lists a node's relationships, asking the store only for the types that can matter. */
final class Expansion {
    private final Direction direction;
    private final RelationshipType @Nullable [] types;

    Expansion(Scope scope, LabelExpression wanted, Direction direction) {
        this(scope.typesAmong(wanted), direction);
    }

    /** With null for {@code names}, of every type. */
    Expansion(@Nullable Set<String> names, Direction direction) {
        this.direction = direction;
        types = names == null
                ? null
                : names.stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
    }

    void forEach(Node node, Consumer<Relationship> action) {
        if (types != null && types.length == 0) {
            return;
        }
        try (ResourceIterable<Relationship> relationships =
                types == null ? node.getRelationships(direction) : node.getRelationships(direction, types)) {
            for (Relationship relationship : relationships) {
                offer(relationship, action);
            }
        } catch (NotFoundException deleted) {
            // The node went while it was read, and its relationships with it.
        }
    }

    /** One relationship that has gone must not hide the node's others. */
    private static void offer(Relationship relationship, Consumer<Relationship> action) {
        try {
            if (EntityIds.start(relationship) >= 0 && EntityIds.end(relationship) >= 0) {
                action.accept(relationship);
            }
        } catch (NotFoundException deleted) {
            // Left out, as a MATCH at this moment would leave it.
        }
    }
}
