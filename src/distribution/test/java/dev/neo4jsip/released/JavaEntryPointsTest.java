package dev.neo4jsip.released;

import dev.neo4jsip.testing.ReleasedClasses;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The stable classes of docs/architecture.md, "From Java". */
class JavaEntryPointsTest {
    /** Classes with internal members too. Those with no stable one are only passed from one entry point to another. */
    private static final Map<String, Set<String>> PARTLY_STABLE = Map.of(
            "GraphSet", Set.of("graphCount", "vertexCount", "relationshipCount", "key", "vertexId", "relationshipId"),
            "Pattern", Set.of("findNode", "findRelationship"),
            "LabelExpression", Set.of("any"),
            "Injectivity", Set.of("values", "valueOf"),
            "Algorithm", Set.of("values", "valueOf"),
            "CommonAlgorithm", Set.of("values", "valueOf"),
            "Expression", Set.of(),
            "Tuning", Set.of());

    @Test
    void callersOfTheReleaseStillCompileAndLink() throws Exception {
        ReleasedClasses.assertCompatible(
                "java.txt",
                (type, member) -> !PARTLY_STABLE.containsKey(type)
                        || PARTLY_STABLE.get(type).contains(member)
                        || member.matches("[A-Z_]+"));
    }
}
