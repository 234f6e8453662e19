package dev.neo4jsip.neo4j.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.neo4j.cache.CopyVersion;
import dev.neo4jsip.neo4j.cache.HeapBudget;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CatalogTest {
    private static final Owner FIRST = new Owner("db", "first", Set.of("reader"));
    private static final Owner SECOND = new Owner("db", "second", Set.of("reader"));

    private static final int UNIT = 100;
    private static final int OVERHEAD = (int) graphs("").bytes();

    private final Catalog catalog = new Catalog(100 * UNIT, new HeapBudget(1000 * UNIT));

    @Test
    void snapshotsArePrivateToTheirUser() {
        catalog.add(FIRST, null, snapshot("s", 10));
        assertThat(catalog.list(SECOND, null)).isEmpty();
        assertThatThrownBy(() -> catalog.get(SECOND, null, "s")).hasMessageContaining("no snapshot");
        assertThatThrownBy(() -> catalog.drop(SECOND, null, "s")).hasMessageContaining("no snapshot");
        catalog.add(SECOND, null, snapshot("s", 20));
        assertThat(catalog.get(FIRST, null, "s").bytes()).isEqualTo(10 * UNIT);
    }

    @Test
    void aChangeOfRolesLocksASnapshotButLetsItBeDropped() {
        catalog.add(FIRST, null, snapshot("s", 10));
        Owner demoted = new Owner("db", "first", Set.of());
        assertThatThrownBy(() -> catalog.get(demoted, null, "s")).hasMessageContaining("roles have changed");
        assertThat(catalog.drop(demoted, null, "s").name()).isEqualTo("s");
    }

    @Test
    void theBudgetIsSharedAndFreedByDrops() {
        catalog.add(FIRST, null, snapshot("s", 70));
        assertThatThrownBy(() -> catalog.add(SECOND, null, snapshot("t", 40)))
                .hasMessageContaining("needs 4000 bytes, but 3000");
        catalog.drop(FIRST, null, "s");
        catalog.add(SECOND, null, snapshot("t", 40));
        assertThat(catalog.list(SECOND, null)).hasSize(1);
    }

    @Test
    void aStoppedDatabaseFreesItsSnapshots() {
        catalog.add(FIRST, null, snapshot("s", 70));
        catalog.dropAllOf("db");
        assertThat(catalog.list(FIRST, null)).isEmpty();
        catalog.add(new Owner("another", "first", Set.of()), null, snapshot("s", 80));
    }

    /** Its size is that many units, which a graph's key takes up. */
    private static Snapshot snapshot(String name, int units) {
        return new Snapshot(
                name,
                null,
                CopyVersion.unproven(graphs("x".repeat(units * UNIT - OVERHEAD)), PropertyKeys.NONE),
                null,
                Instant.EPOCH.atZone(ZoneOffset.UTC));
    }

    private static GraphSet graphs(String key) {
        GraphSetBuilder builder = new GraphSetBuilder();
        builder.addGraph(key);
        return builder.build();
    }
}
