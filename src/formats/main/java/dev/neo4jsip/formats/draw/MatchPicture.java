package dev.neo4jsip.formats.draw;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.pattern.Pattern;
import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.nio.file.Path;
import java.util.List;

/** Draws a match in its target. Of a large target it shows the match and as much around it as stays readable. */
final class MatchPicture {
    private static final int MOST_SURROUNDINGS = 120;
    private static final int MOST_MATCHED = 1000;
    private static final int SIDE = 900;
    private static final int MARGIN = 50;
    private static final String MATCHED = "#d55e00";
    private static final String OTHER = "#b8c2cc";

    private final FileGraph target;
    private final List<String> names;
    // By vertex of the target: its place among those shown, of which the matched come first.
    private final Int2IntLinkedOpenHashMap places = new Int2IntLinkedOpenHashMap();
    private final Int2IntOpenHashMap nodeAt = new Int2IntOpenHashMap();
    private final LongOpenHashSet matchedEdges = new LongOpenHashSet();

    /** {@code mapping} has each pattern vertex's target vertex, or -1, and {@code names} what to call it. */
    MatchPicture(Pattern pattern, List<String> names, FileGraph target, List<Integer> mapping) {
        if (mapping.size() > MOST_MATCHED) {
            throw new IllegalArgumentException("--draw takes patterns of at most " + MOST_MATCHED + " vertices");
        }
        this.target = target;
        this.names = names;
        for (int u = 0; u < mapping.size(); u++) {
            if (mapping.get(u) >= 0) {
                places.putIfAbsent((int) mapping.get(u), places.size());
                nodeAt.putIfAbsent((int) mapping.get(u), u);
            }
        }
        for (Pattern.Relationship edge : pattern.relationships()) {
            matchedEdges.add(pair(mapping.get(edge.from()), mapping.get(edge.to())));
        }
        addSurroundings();
    }

    private void addSurroundings() {
        int most = places.size() + MOST_SURROUNDINGS;
        for (int ring = -1; ring < places.size(); ) {
            ring = places.size();
            for (int e = 0; e < target.edgeCount() && places.size() < most; e++) {
                if (places.getOrDefault(target.from(e), ring) < ring
                        || places.getOrDefault(target.to(e), ring) < ring) {
                    places.putIfAbsent(target.from(e), places.size());
                    places.putIfAbsent(target.to(e), places.size());
                }
            }
        }
        for (int v = 0; target.vertexCount() <= most && v < target.vertexCount(); v++) {
            places.putIfAbsent(v, places.size());
        }
    }

    void write(Path file) {
        IntArrayList shownEdges = new IntArrayList();
        IntArrayList ends = new IntArrayList();
        for (int e = 0; e < target.edgeCount(); e++) {
            if (places.containsKey(target.from(e)) && places.containsKey(target.to(e))) {
                shownEdges.add(e);
                ends.add(places.get(target.from(e)));
                ends.add(places.get(target.to(e)));
            }
        }
        StressLayout layout = new StressLayout(places.size(), ends.toIntArray(), MARGIN, SIDE - 2 * MARGIN);
        Svg svg = new Svg(SIDE, SIDE);
        svg.text(
                10,
                20,
                "start",
                "black",
                target.name() + ": " + places.size() + " of " + target.vertexCount()
                        + " vertices. The match is orange, with the pattern's names.");
        for (boolean matched : new boolean[] {false, true}) {
            shownEdges.forEach(e -> {
                if (matchedEdges.contains(pair(target.from(e), target.to(e))) == matched) {
                    drawEdge(svg, layout, e, matched);
                }
            });
        }
        places.int2IntEntrySet().forEach(shown -> drawVertex(svg, layout, shown.getIntKey(), shown.getIntValue()));
        svg.write(file);
    }

    private void drawEdge(Svg svg, StressLayout layout, int edge, boolean matched) {
        int from = places.get(target.from(edge));
        int to = places.get(target.to(edge));
        String colour = matched ? MATCHED : OTHER;
        svg.line(layout.x[from], layout.y[from], layout.x[to], layout.y[to], colour, matched ? 4 : 1);
        if (target.style(edge).directed()) {
            svg.disc(
                    0.25 * layout.x[from] + 0.75 * layout.x[to],
                    0.25 * layout.y[from] + 0.75 * layout.y[to],
                    4,
                    colour);
        }
    }

    private void drawVertex(Svg svg, StressLayout layout, int vertex, int place) {
        boolean matched = nodeAt.containsKey(vertex);
        svg.disc(layout.x[place], layout.y[place], 12, matched ? MATCHED : OTHER);
        String text = target.labels(vertex).isEmpty()
                ? target.vertexName(vertex)
                : target.labels(vertex).get(0);
        svg.text(layout.x[place], layout.y[place] + 4, "middle", "black", text);
        if (matched) {
            svg.text(layout.x[place] + 13, layout.y[place] - 10, "start", MATCHED, names.get(nodeAt.get(vertex)));
        }
    }

    private static long pair(int a, int b) {
        return (long) Math.min(a, b) << 32 | Integer.toUnsignedLong(Math.max(a, b));
    }
}
