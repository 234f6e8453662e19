package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.neo4j.held.Catalog;
import dev.neo4jsip.neo4j.held.HeapBudget;
import dev.neo4jsip.neo4j.held.Owner;
import dev.neo4jsip.neo4j.held.Snapshot;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CatalogTest {
    private static final Owner FIRST = new Owner("db", "store-1", "first", Set.of("reader"));
    private static final Owner SECOND = new Owner("db", "store-1", "second", Set.of("reader"));

    private final Catalog catalog = new Catalog(100, new HeapBudget(1000));

    @Test
    void snapshotsArePrivateToTheirUser() {
        catalog.add(FIRST, snapshot("s", 10));
        assertThat(catalog.list(SECOND)).isEmpty();
        assertThatThrownBy(() -> catalog.get(SECOND, "s")).hasMessageContaining("no snapshot");
        assertThatThrownBy(() -> catalog.drop(SECOND, "s")).hasMessageContaining("no snapshot");
        catalog.add(SECOND, snapshot("s", 20));
        assertThat(catalog.get(FIRST, "s").bytes()).isEqualTo(10);
    }

    @Test
    void aChangeOfRolesLocksASnapshotButLetsItBeDropped() {
        catalog.add(FIRST, snapshot("s", 10));
        Owner demoted = new Owner("db", "store-1", "first", Set.of());
        assertThatThrownBy(() -> catalog.get(demoted, "s")).hasMessageContaining("roles have changed");
        assertThat(catalog.drop(demoted, "s").name()).isEqualTo("s");
    }

    @Test
    void theBudgetIsSharedAndFreedByDrops() {
        catalog.add(FIRST, snapshot("s", 70));
        assertThatThrownBy(() -> catalog.add(SECOND, snapshot("t", 40))).hasMessageContaining("needs 40 bytes, but 30");
        catalog.drop(FIRST, "s");
        catalog.add(SECOND, snapshot("t", 40));
        assertThat(catalog.list(SECOND)).hasSize(1);
    }

    @Test
    void aRecreatedDatabaseReclaimsItsPredecessorsMemory() {
        catalog.add(FIRST, snapshot("s", 70));
        Owner recreated = new Owner("db", "store-2", "first", Set.of("reader"));
        catalog.add(recreated, snapshot("s", 80));
        assertThat(catalog.list(FIRST)).isEmpty();
    }

    private static Snapshot snapshot(String name, long bytes) {
        return new Snapshot(
                name, new GraphSetBuilder().build(), null, null, bytes, Instant.EPOCH.atZone(ZoneOffset.UTC));
    }
}
