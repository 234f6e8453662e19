package dev.neo4jsip.console;

/** A command that joins {@code sip} when its module is on the class path. It is found as a service. */
public interface ExtraCommand {}
