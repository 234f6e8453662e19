package dev.neo4jsip.testing;

import dev.neo4jsip.cli.Main;

/** Kept apart from {@link Run}, which the Spark tests use without Neo4j on their class path. */
public final class Commands {
    private Commands() {}

    public static Run sip(Object... arguments) {
        return Run.inThisJvm(Main::run, arguments);
    }
}
