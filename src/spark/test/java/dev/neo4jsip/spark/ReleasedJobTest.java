package dev.neo4jsip.spark;

import dev.neo4jsip.spark.cli.SparkMain;
import dev.neo4jsip.testing.Released;
import dev.neo4jsip.testing.ReleasedClasses;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ReleasedJobTest {
    @Test
    void callersOfTheReleaseStillCompileAndLink() throws Exception {
        ReleasedClasses.assertCompatible("spark-java.txt", (type, member) -> true);
    }

    @Test
    void commandsKeepTheirFlags() throws IOException {
        Released.assertStillOffered("spark-commands.txt", Released.commandLine(SparkMain.class));
    }
}
