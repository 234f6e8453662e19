package dev.neo4jsip.config;

import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.common.CommonAlgorithm;
import dev.neo4jsip.testing.Released;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReleasedKeysTest {
    @Test
    void eachProcedureKeepsItsConfigKeysAndTheirChoices() throws IOException {
        List<String> today = new ArrayList<>();
        for (ConfigKeys each : ConfigKeys.values()) {
            each.keys.stream().sorted().forEach(key -> today.add(each.procedure + " takes " + key));
        }
        Stream.of(Parallel.values()).forEach(choice -> today.add("parallel may be " + choice.key()));
        Stream.of(Injectivity.values()).forEach(choice -> today.add("injectivity may be " + choice.key()));
        Stream.of(Algorithm.values()).forEach(choice -> today.add("algorithm may be " + choice.key()));
        CommonAlgorithm.offered().forEach(choice -> today.add("algorithm of sip.mcs may be " + choice.key()));
        Released.assertStillOffered("config.txt", today);
    }
}
