package dev.neo4jsip.scan;

/** A graph that contains the pattern, or that ran out of time. */
public record Hit(int graph, Status status) {
    public enum Status {
        FOUND,
        UNKNOWN
    }
}
