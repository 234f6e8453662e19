package dev.neo4jsip.spark.cli;

import dev.neo4jsip.config.ConfigKeys;
import dev.neo4jsip.config.PatternArgument;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.molecules.QueryFile;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.pattern.MapReader;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.pattern.text.StandardConstructors;
import dev.neo4jsip.spark.query.ParsedText;
import dev.neo4jsip.spark.values.CypherValues;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The patterns of one command, by name. */
record PatternList(Map<String, String> texts, boolean areNamed) {
    static final List<String> ONLY_FOR_PACKING = List.of("nodeProperties", "relationshipProperties", "partitions");

    /** From a pattern, or from {@code @FILE}. A line of the file may begin with a name; otherwise the text is the name. */
    static PatternList of(String argument) {
        if (!argument.startsWith("@")) {
            return new PatternList(Map.of(argument, argument), false);
        }
        Map<String, String> texts = new LinkedHashMap<>();
        try (Lines lines = new Lines(Path.of(argument.substring(1)))) {
            while (lines.advance()) {
                String[] parts = lines.text().split("\\s+", 2);
                boolean hasName = parts.length == 2 && !parts[0].contains("(") && !parts[0].equalsIgnoreCase("MATCH");
                String name = hasName ? parts[0] : lines.text();
                if (texts.put(name, hasName ? parts[1] : lines.text()) != null) {
                    throw lines.error("'" + name + "' is listed twice");
                }
            }
            if (texts.isEmpty()) {
                throw lines.error("the file holds no pattern");
            }
        }
        return new PatternList(texts, true);
    }

    /** From SMARTS, or from {@code @FILE}, which is read as the other commands read a file of queries. */
    static PatternList ofSmarts(String argument, ReadOptions options, Consumer<String> summary) {
        if (!argument.startsWith("@")) {
            return of(argument);
        }
        QueryFile file = new QueryFile(Path.of(argument.substring(1)), options.encoding(), options.skipInvalid());
        summary.accept(file.summary());
        return new PatternList(file.queries(), true);
    }

    /** Parses the patterns, which must be done before packing to know the properties that they test. */
    Map<String, ParsedText> parse(Map<String, Object> settings) {
        Map<String, @Nullable Object> params = CypherValues.of(reader(settings).entries("params"));
        Map<String, ParsedText> parsed = new LinkedHashMap<>();
        texts.forEach((name, text) -> parsed.put(name, new ParsedText(text, parse(name, text, params))));
        return parsed;
    }

    /** The part of a call's config that says what to pack, with the properties that the patterns test. */
    static Map<String, Object> packConfig(Map<String, Object> settings, Collection<ParsedText> patterns) {
        MapReader reader = reader(settings);
        Set<String> ofNodes = new TreeSet<>(reader.texts("nodeProperties"));
        Set<String> ofRelationships = new TreeSet<>(reader.texts("relationshipProperties"));
        for (ParsedText parsed : patterns) {
            ofNodes.addAll(parsed.pattern().nodePropertyKeys());
            ofRelationships.addAll(parsed.pattern().relationshipPropertyKeys());
        }
        Map<String, Object> config = new HashMap<>(settings);
        config.keySet().removeIf(key -> !ConfigKeys.scopeKeys().contains(key) && !ONLY_FOR_PACKING.contains(key));
        config.put("nodeProperties", List.copyOf(ofNodes));
        config.put("relationshipProperties", List.copyOf(ofRelationships));
        return config;
    }

    private static MapReader reader(Map<String, Object> settings) {
        return new MapReader("--config", settings, IllegalArgumentException::new);
    }

    private Pattern parse(String name, String text, Map<String, @Nullable Object> params) {
        try {
            return PatternText.parse(text, params, new StandardConstructors(Instant.now()));
        } catch (PatternException e) {
            throw areNamed ? PatternArgument.errorIn(name, e) : e;
        }
    }
}
