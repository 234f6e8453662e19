package dev.neo4jsip.spark.query;

import dev.neo4jsip.pattern.Pattern;

/** A pattern argument whose text the caller has parsed already, with the call's parameters. Only the text travels to the tasks. */
public record ParsedText(String text, Pattern pattern) {}
