package dev.neo4jsip.neo4j.held;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The named snapshots of all users, within one budget. A search keeps its snapshot alive, so dropping is always safe. */
public final class Catalog {
    public static final String BUDGET_PROPERTY = "sip.snapshots.maxBytes";
    public static final Catalog SHARED =
            new Catalog(Long.getLong(BUDGET_PROPERTY, Runtime.getRuntime().maxMemory() / 4), HeapBudget.SHARED);

    private record Entry(Owner owner, Snapshot snapshot) {}

    private final long budget;
    private final HeapBudget heap;
    private final List<Entry> entries = new ArrayList<>();

    public Catalog(long budget, HeapBudget heap) {
        this.heap = heap;
        this.budget = budget;
    }

    public synchronized void requireUnused(Owner owner, String name) {
        if (find(owner, name).isPresent()) {
            throw new IllegalArgumentException("Snapshot '" + name + "' exists already: drop it first");
        }
    }

    public synchronized void add(Owner owner, Snapshot snapshot) {
        requireUnused(owner, snapshot.name());
        if (snapshot.bytes() > free()) {
            // Nothing tells a plugin that a database was dropped, but one that took its name shows it.
            entries.stream()
                    .filter(entry -> owner.replacesTheDatabaseOf(entry.owner()))
                    .toList()
                    .forEach(this::remove);
        }
        if (snapshot.bytes() > free()) {
            throw new IllegalStateException("Snapshot '" + snapshot.name() + "' needs " + snapshot.bytes()
                    + " bytes, but " + free() + " of the budget of " + budget + " are free. Drop a snapshot, narrow"
                    + " this one with nodeLabels, relationshipTypes or fewer properties, or raise " + BUDGET_PROPERTY);
        }
        entries.add(new Entry(owner, snapshot));
        heap.take(snapshot.bytes());
    }

    private void remove(Entry entry) {
        entries.remove(entry);
        heap.giveBack(entry.snapshot().bytes());
    }

    public synchronized Snapshot get(Owner owner, String name) {
        Entry entry = require(owner, name);
        if (!owner.roles().equals(entry.owner().roles())) {
            throw new IllegalStateException(
                    "Your roles have changed since snapshot '" + name + "' was created: drop it and create it again");
        }
        return entry.snapshot();
    }

    public synchronized Snapshot drop(Owner owner, String name) {
        Entry dropped = require(owner, name);
        remove(dropped);
        return dropped.snapshot();
    }

    public synchronized List<Snapshot> list(Owner owner) {
        return entries.stream()
                .filter(entry -> entry.owner().isSameUserAndStore(owner))
                .map(Entry::snapshot)
                .sorted(Comparator.comparing(Snapshot::name))
                .toList();
    }

    private Entry require(Owner owner, String name) {
        return find(owner, name)
                .orElseThrow(() -> new IllegalArgumentException("There is no snapshot '" + name
                        + "' of this user in this database. sip.snapshot.list() shows those there are"));
    }

    private Optional<Entry> find(Owner owner, String name) {
        return entries.stream()
                .filter(entry -> entry.owner().isSameUserAndStore(owner)
                        && entry.snapshot().name().equals(name))
                .findFirst();
    }

    private long free() {
        return budget
                - entries.stream().mapToLong(entry -> entry.snapshot().bytes()).sum();
    }
}
