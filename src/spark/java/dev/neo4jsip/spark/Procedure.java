package dev.neo4jsip.spark;

import dev.neo4jsip.config.ConfigKeys;

/** The procedures that the job has a counterpart of. */
enum Procedure {
    SEARCH(ConfigKeys.SEARCH),
    MATCH(ConfigKeys.MATCH),
    COUNT(ConfigKeys.COUNT),
    MCS(ConfigKeys.MCS);

    final ConfigKeys keys;

    Procedure(ConfigKeys keys) {
        this.keys = keys;
    }

    Question question(Query query) {
        return switch (this) {
            case SEARCH -> new SearchQuestion(query);
            case MATCH -> new MatchQuestion(query);
            case COUNT -> new CountQuestion(query);
            case MCS -> new CommonSubgraphQuestion(query);
        };
    }
}
