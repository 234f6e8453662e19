package dev.neo4jsip.spark.smiles;

import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.config.CallConfig;
import dev.neo4jsip.config.ConfigKeys;
import dev.neo4jsip.scan.Deadline;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@code sip.chem.*} procedure's config, as it applies to a table. */
final class SmilesConfig extends CallConfig {
    final boolean skipsInvalid;

    private final Query.Syntax syntax;
    private final boolean chirality;

    /** {@code timeoutMs} counts from {@code calledAt}, in whichever process this is read. */
    SmilesConfig(ConfigKeys procedure, Map<String, @Nullable Object> map, Instant calledAt) {
        super(procedure, map);
        for (String key : List.of("nodeLabels", "smilesProperty", "cache")) {
            if (reader.has(key)) {
                throw new IllegalArgumentException("The config key '" + key + "' does not apply to a table on Spark");
            }
        }
        skipsInvalid = reader.flag("skipInvalid", false) || procedure == ConfigKeys.CHEM_INVALID;
        syntax = choice(
                "syntax", List.of(Query.Syntax.values()), each -> each.name().toLowerCase(Locale.ROOT));
        chirality = reader.flag("chirality", false);
        if (hasTimeout()) {
            options.deadline(Deadline.after(Duration.ofMillis(reader.integer("timeoutMs", 0, 0)), calledAt));
        }
        // Spark runs a task on each core already.
        if (!reader.has("concurrency")) {
            options.concurrency(1);
        }
    }

    boolean hasTimeout() {
        return reader.has("timeoutMs");
    }

    Query query(String text) {
        return Query.read(text, syntax, chirality);
    }
}
