package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.formats.text.Literals;
import dev.neo4jsip.formats.text.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Graphviz's DOT. A vertex's {@code label} is its name, other attributes are properties, and ports are left out. */
final class DotReader implements GraphReader {
    private static final Pattern SIGNATURE =
            Pattern.compile("(?i)(?:strict\\s++)?(?:di)?graph(?:\\s*+\"[^\"]*+\"|\\s++[^\\s{,;]++)?\\s*+\\{(?!')");

    // An edge between two subgraphs stands for every pair, so a short file could ask for any amount of memory.
    private static final int MOST_PAIRS = 1_000_000;

    private @Nullable Tokens file;

    @Override
    public Fit fit(Head head) {
        return Fit.bySignature(head, SIGNATURE);
    }

    @Override
    public @Nullable FileGraph read(Lines lines) {
        Tokens tokens = file == null ? new Tokens(lines, true) : file;
        file = tokens;
        if (tokens.atEnd()) {
            return null;
        }
        boolean strict = tokens.accept("strict");
        boolean directed = tokens.accept("digraph");
        if (!directed && !tokens.accept("graph")) {
            throw tokens.unexpected("'graph' or 'digraph'");
        }
        String name = tokens.is("{") ? "" : tokens.value("the graph's name");
        Body body = new Body(lines, tokens, strict, directed);
        body.block(new Defaults(Map.of(), Map.of()), new LinkedHashSet<>());
        tokens.accept(";");
        return body.graph.build(name.isEmpty() ? lines.stem() : name);
    }

    private record Defaults(Map<String, Object> vertex, Map<String, Object> edge) {}

    private static final class Body {
        private final Lines lines;
        private final Tokens tokens;
        private final boolean strict;
        private final boolean directed;
        private final DeclaredGraph graph;
        private final Set<String> known = new HashSet<>();
        private final Map<String, Set<String>> subgraphs = new HashMap<>();
        private final Map<List<String>, Map<String, Object>> strictEdges = new HashMap<>();

        Body(Lines lines, Tokens tokens, boolean strict, boolean directed) {
            this.lines = lines;
            this.tokens = tokens;
            this.strict = strict;
            this.directed = directed;
            graph = new DeclaredGraph(lines);
        }

        /** Reads statements in braces, and adds the vertices that they mention to {@code members}. */
        void block(Defaults outer, Set<String> members) {
            Defaults defaults = new Defaults(new LinkedHashMap<>(outer.vertex()), new LinkedHashMap<>(outer.edge()));
            tokens.expect("{");
            tokens.enter();
            while (!tokens.accept("}")) {
                if (tokens.accept("node")) {
                    defaults.vertex().putAll(attributes());
                } else if (tokens.accept("edge")) {
                    defaults.edge().putAll(attributes());
                } else if (tokens.accept("graph")) {
                    attributes();
                } else if (!tokens.accept(";")) {
                    statement(defaults, members);
                }
            }
            tokens.leave();
        }

        private void statement(Defaults defaults, Set<String> members) {
            boolean isSubgraph = atSubgraph();
            List<List<String>> chain = new ArrayList<>();
            do {
                List<String> end = atSubgraph() ? subgraph(defaults) : vertices(defaults);
                members.addAll(end);
                chain.add(end);
            } while (tokens.accept(directed ? "->" : "--"));
            if (tokens.is("->") || tokens.is("--")) {
                throw tokens.unexpected(directed ? "'->' in a digraph" : "'--' in an undirected graph");
            }
            Map<String, Object> attributes = attributes();
            if (chain.size() == 1 && !isSubgraph) {
                chain.get(0).forEach(id -> graph.vertex(id).properties.putAll(attributes));
            }
            for (int i = 1; i < chain.size(); i++) {
                if ((long) chain.get(i - 1).size() * chain.get(i).size() > MOST_PAIRS) {
                    throw lines.error("an edge between subgraphs can stand for at most " + MOST_PAIRS + " edges");
                }
                for (String from : chain.get(i - 1)) {
                    chain.get(i).forEach(to -> edge(from, to, defaults, attributes));
                }
            }
        }

        private void edge(String from, String to, Defaults defaults, Map<String, Object> attributes) {
            Map<String, Object> properties = new LinkedHashMap<>(defaults.edge());
            properties.putAll(attributes);
            List<String> ends = directed || from.compareTo(to) < 0 ? List.of(from, to) : List.of(to, from);
            Map<String, Object> earlier = strict ? strictEdges.putIfAbsent(ends, properties) : null;
            if (earlier == null) {
                graph.join(from, to, directed ? NumberedGraph.ARC : EdgeStyle.PLAIN, properties);
            } else {
                earlier.putAll(attributes);
            }
        }

        private boolean atSubgraph() {
            return tokens.is("subgraph") || tokens.is("{");
        }

        private List<String> subgraph(Defaults defaults) {
            Set<String> members = tokens.accept("subgraph") && !tokens.is("{")
                    ? subgraphs.computeIfAbsent(id("a subgraph's name"), unused -> new LinkedHashSet<>())
                    : new LinkedHashSet<>();
            if (tokens.is("{")) {
                block(defaults, members);
            }
            return List.copyOf(members);
        }

        /** Vertices with commas between them; none for a setting of the graph, such as {@code rankdir=LR}. */
        private List<String> vertices(Defaults defaults) {
            List<String> ids = new ArrayList<>();
            do {
                String id = id("a vertex or '}'");
                if (tokens.accept("=")) {
                    id("a value");
                    break;
                }
                while (tokens.accept(":")) {
                    id("a port");
                }
                if (known.add(id)) {
                    graph.vertex(id).properties.putAll(defaults.vertex());
                }
                ids.add(id);
            } while (tokens.accept(","));
            return ids;
        }

        private Map<String, Object> attributes() {
            Map<String, Object> attributes = new LinkedHashMap<>();
            while (tokens.accept("[")) {
                while (!tokens.accept("]")) {
                    String key = id("an attribute or ']'");
                    String value = tokens.accept("=") ? id("a value") : "true";
                    // Graphviz writes this for a label that is the vertex's id.
                    if (!value.equals("\\N")) {
                        boolean isLabel = key.equalsIgnoreCase("label");
                        attributes.put(isLabel ? "label" : key, isLabel ? value : Literals.untyped(value));
                    }
                    if (!tokens.accept(",")) {
                        tokens.accept(";");
                    }
                }
            }
            return attributes;
        }

        private String id(String what) {
            StringBuilder id = new StringBuilder(tokens.value(what));
            while (tokens.accept("+")) {
                id.append(tokens.value("a string"));
            }
            return id.toString();
        }
    }
}
