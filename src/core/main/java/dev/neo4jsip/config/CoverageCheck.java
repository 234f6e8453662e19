package dev.neo4jsip.config;

import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a call that asks for other data than was read beforehand, into a snapshot or into Spark's blocks. The components are
 * the host's words for the errors.
 *
 * @param wasMade such as "The blocks were packed"
 * @param makeAnother such as "pack them"
 * @param lacks such as "the blocks lack"
 * @param makeAgain such as "Pack them"
 */
public record CoverageCheck(String wasMade, String makeAnother, String lacks, String makeAgain) {
    /** A call may repeat the scope that is held, but cannot have another. */
    public void requireScope(GraphScope asked, GraphScope held) {
        requireSame("nodeLabels", asked.nodeLabels(), held.nodeLabels());
        requireSame("relationshipTypes", asked.relationshipTypes(), held.relationshipTypes());
        requireSame("graphProperty", asked.graphProperty(), held.graphProperty());
        requireSame("graphRelationship", asked.graphRelationship(), held.graphRelationship());
    }

    /** {@code key} is the config key that lists such properties. */
    public void requireProperties(String key, Set<String> tested, Collection<String> held) {
        Set<String> missing = new TreeSet<>(tested);
        missing.removeAll(held);
        if (!missing.isEmpty()) {
            Set<String> all = new TreeSet<>(held);
            all.addAll(missing);
            throw new IllegalArgumentException("The pattern tests " + missing + ", which " + lacks + ". " + makeAgain
                    + " with " + key + ": ['" + String.join("', '", all) + "']");
        }
    }

    private void requireSame(String key, @Nullable Object asked, @Nullable Object held) {
        if (asked != null && !asked.equals(held)) {
            throw new IllegalArgumentException(wasMade + " with " + key + ": " + held + ". Leave the key out, or "
                    + makeAnother + " with " + key + ": " + asked);
        }
    }
}
