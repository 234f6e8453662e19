package dev.neo4jsip.spark.query;

import dev.neo4jsip.config.ConfigKeys;

/** The procedures that the job has a counterpart of. */
public enum Procedure {
    SEARCH(ConfigKeys.SEARCH),
    MATCH(ConfigKeys.MATCH),
    COUNT(ConfigKeys.COUNT),
    MCS(ConfigKeys.MCS);

    final ConfigKeys keys;

    Procedure(ConfigKeys keys) {
        this.keys = keys;
    }

    BlockQuery query(PreparedPattern prepared) {
        return switch (this) {
            case SEARCH -> new SearchQuery(prepared);
            case MATCH -> new MatchQuery(prepared);
            case COUNT -> new CountQuery(prepared);
            case MCS -> new CommonSubgraphQuery(prepared);
        };
    }
}
