package dev.neo4jsip.cli;

import dev.neo4jsip.database.Database;
import dev.neo4jsip.formats.molecules.SmilesQuery;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The parameters that {@code query --smiles} makes. Their form depends on whether the stored atoms have charges. */
final class SmilesParameters {
    private final Map<String, SmilesQuery> queries = new HashMap<>();
    private final PrintWriter err;

    SmilesParameters(Map<String, String> smilesByName, PrintWriter err) {
        this.err = err;
        smilesByName.forEach((name, smiles) -> queries.put(name, new SmilesQuery(smiles, this::warn)));
    }

    Map<String, Object> suitedTo(Database database) {
        Map<String, Object> values = new HashMap<>();
        queries.forEach((name, query) -> values.put(name, value(query, database)));
        return values;
    }

    private Object value(SmilesQuery query, Database database) {
        if (!query.dependsOnCharges() || !hasAtom(database, query, "IS NULL")) {
            return query.toMap(true);
        }
        warn(query.warningWithoutCharges());
        return hasAtom(database, query, "IS NOT NULL") ? query.toTextForMixedData() : query.toMap(false);
    }

    /** Looks only at the elements on which the answer depends. */
    private static boolean hasAtom(Database database, SmilesQuery query, String chargeTest) {
        String labels = query.chargedElements().stream().collect(Collectors.joining("|", ":", ""));
        return !database.query("MATCH (n" + labels + ") WHERE n.charge " + chargeTest + " RETURN 1 LIMIT 1")
                .rows()
                .isEmpty();
    }

    private void warn(String warning) {
        err.println("Warning: " + warning);
    }
}
