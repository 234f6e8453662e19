package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.formats.text.Literals;
import dev.neo4jsip.formats.text.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** GML. A vertex's {@code label} is its name. Nested lists, which mostly hold drawing, are left out. */
final class GmlReader implements GraphReader {
    private static final Pattern SIGNATURE = Pattern.compile("(?i)graph\\s*+\\[");
    private static final Pattern ENTITY =
            Pattern.compile("&(?:#(\\d{1,6})|#[xX](\\p{XDigit}{1,5})|(amp|quot|lt|gt|apos));");
    private static final Map<String, String> NAMED =
            Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">", "apos", "'");
    private static final Set<String> KEYWORDS = Set.of("id", "label", "source", "target", "directed");

    private @Nullable Tokens file;

    private record Edge(String from, String to, Map<String, Object> properties, int line) {}

    @Override
    public Fit fit(Head head) {
        return Fit.bySignature(head, SIGNATURE);
    }

    @Override
    public @Nullable FileGraph read(Lines lines) {
        Tokens tokens = file == null ? new Tokens(lines, false) : file;
        file = tokens;
        while (!tokens.atEnd()) {
            if (tokens.accept("graph")) {
                return graph(lines, tokens);
            }
            entry(tokens, new HashMap<>());
        }
        return null;
    }

    private static FileGraph graph(Lines lines, Tokens tokens) {
        DeclaredGraph graph = new DeclaredGraph(lines);
        Map<String, Object> settings = new HashMap<>();
        List<Edge> edges = new ArrayList<>();
        tokens.expect("[");
        while (!tokens.accept("]")) {
            int line = tokens.line();
            if (tokens.accept("node")) {
                Map<String, Object> values = list(tokens);
                graph.declare(take(lines, line, values, "id"), line).properties.putAll(values);
            } else if (tokens.accept("edge")) {
                Map<String, Object> values = list(tokens);
                values.remove("id");
                edges.add(new Edge(
                        take(lines, line, values, "source"), take(lines, line, values, "target"), values, line));
            } else {
                entry(tokens, settings);
            }
        }
        for (Edge edge : edges) {
            Object stated = edge.properties().remove("directed");
            String direction = (stated == null ? settings.getOrDefault("directed", 0L) : stated).toString();
            if (!(Literals.typed("boolean", direction) instanceof Boolean directed)) {
                throw lines.error("'directed' must be 0 or 1, but is " + Lines.quote(direction));
            }
            graph.edge(
                    edge.from(),
                    edge.to(),
                    directed ? NumberedGraph.ARC : EdgeStyle.PLAIN,
                    edge.properties(),
                    edge.line());
        }
        return graph.build(settings.get("name") instanceof String name && !name.isBlank() ? name : lines.stem());
    }

    private static String take(Lines lines, int line, Map<String, Object> values, String key) {
        Object value = values.remove(key);
        if (value == null) {
            throw new FormatException(lines.file().toString(), line, "this node or edge lacks its '" + key + "'");
        }
        return value.toString();
    }

    private static Map<String, Object> list(Tokens tokens) {
        Map<String, Object> values = new LinkedHashMap<>();
        tokens.expect("[");
        tokens.enter();
        while (!tokens.accept("]")) {
            entry(tokens, values);
        }
        tokens.leave();
        return values;
    }

    private static void entry(Tokens tokens, Map<String, Object> values) {
        String written = tokens.value("a key or ']'");
        String key = KEYWORDS.contains(Literals.lower(written)) ? Literals.lower(written) : written;
        if (tokens.is("[")) {
            list(tokens);
            return;
        }
        boolean isString = tokens.isString();
        String text = tokens.value("the value of " + Lines.quote(key));
        values.merge(key, isString ? unescape(text) : Literals.untyped(text), GmlReader::joined);
    }

    /** A key that is repeated holds a list. Items of several types become text, as a stored list has one type. */
    private static Object joined(Object before, Object item) {
        List<Object> items = new ArrayList<>(before instanceof List<?> list ? list : List.of(before));
        items.add(item);
        if (items.get(0).getClass() != item.getClass()) {
            items.replaceAll(Object::toString);
        }
        return items;
    }

    private static String unescape(String text) {
        return ENTITY.matcher(text).replaceAll(entity -> {
            if (entity.group(3) != null) {
                return NAMED.getOrDefault(entity.group(3), "");
            }
            int code =
                    entity.group(1) != null ? Integer.parseInt(entity.group(1)) : Integer.parseInt(entity.group(2), 16);
            return Matcher.quoteReplacement(Character.toString(code));
        });
    }
}
