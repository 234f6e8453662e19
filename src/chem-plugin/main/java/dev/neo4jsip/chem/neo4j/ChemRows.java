package dev.neo4jsip.chem.neo4j;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The rows of the {@code sip.chem.*} procedures. A server loads these without the main jar, so they use nothing of it. */
public final class ChemRows {
    private ChemRows() {}

    public record MoleculeRow(Node node) {}

    public record OccurrenceRow(Node node, List<Long> atoms) {}

    public record ScreenRow(Node node, List<String> names) {}

    /** {@code smarts} is null without a common bond, and {@code node} if time ran out before the molecules were read. */
    public record McsRow(
            @Nullable Node node,
            long bonds,
            long atoms,
            double similarity,
            @Nullable String smarts,
            boolean optimal) {}

    public record InvalidRow(Node node, String error) {}
}
