package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.graph.LayeredGraph.Link;
import dev.neo4jsip.graph.LayeredGraph.Wanted;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongCollection;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Looks up what a version holds for an id, in the terms of an edit. Not a stable part of the interface. */
public final class StatesById {
    private record Place(LayeredGraph layer, int vertex) {}

    private final GraphVersion version;
    private final List<LayeredGraph> layers;

    public StatesById(GraphVersion version) {
        this.version = version;
        layers = version.layeredGraphs();
    }

    public GraphEdit.Vertex vertex(long id) {
        List<Place> places = placesOf(id);
        if (places.isEmpty()) {
            return new GraphEdit.Vertex(id, List.of(), Set.of(), Map.of());
        }
        Place first = places.get(0);
        return new GraphEdit.Vertex(
                id,
                version.keysOf(id),
                first.layer().labelsOf(first.vertex()),
                first.layer().valuesOf(true, first.vertex()));
    }

    /** The one with an id between two nodes. */
    public GraphEdit.@Nullable Relationship relationship(long id, long oneEnd, long otherEnd) {
        for (GraphEdit.Relationship state : between(oneEnd, otherEnd)) {
            if (state.id() == id) {
                return state;
            }
        }
        return null;
    }

    /** Those with an id, wherever they lie. The first call sorts the ids. */
    public List<GraphEdit.Relationship> relationships(long id) {
        List<GraphEdit.Relationship> found = new ArrayList<>(1);
        for (LayeredGraph layer : layers) {
            for (int number : layer.withId(false, id)) {
                Link link = layer.linkOf(number);
                if (isCurrent(layer, link.start())) {
                    found.add(GraphEdit.stateOf(link, layer));
                }
            }
        }
        return found;
    }

    /** One that is in several graphs comes for each. */
    public List<GraphEdit.Relationship> between(long oneEnd, long otherEnd) {
        List<GraphEdit.Relationship> found = new ArrayList<>(1);
        for (Place place : placesOf(oneEnd)) {
            for (int other : place.layer().withId(true, otherEnd)) {
                addLinks(place, other, found);
            }
        }
        return found;
    }

    List<GraphEdit.Relationship> at(long node) {
        List<GraphEdit.Relationship> found = new ArrayList<>();
        placesOf(node).forEach(place -> addLinks(place, -1, found));
        return found;
    }

    private static void addLinks(Place place, int other, List<GraphEdit.Relationship> into) {
        place.layer()
                .links(place.vertex(), other, Wanted.ALL)
                .forEach(link -> into.add(GraphEdit.stateOf(link, place.layer())));
    }

    /** Roughly a node's neighbours. */
    public int degree(long node) {
        return placesOf(node).stream()
                .mapToInt(place -> (place.vertex() < place.layer().base.vertexCount()
                                ? place.layer().base.adjacency().degree(place.vertex())
                                : 0)
                        + place.layer().ownLinks(place.vertex(), -1, Wanted.ALL).size())
                .sum();
    }

    /** Adds the nodes that at most so many wanted relationships lead to from some others. */
    public void addAround(LongCollection nodes, long steps, Wanted wanted, LongSet into, Guard guard) {
        for (LayeredGraph layer : layers) {
            IntList sources = new IntArrayList(layer.withIds(true, nodes));
            sources.removeIf(vertex -> !isCurrent(layer, vertex));
            layer.around(sources, steps, wanted, guard).forEach(vertex -> into.add(layer.idOf(true, vertex)));
        }
    }

    /** One that is in several graphs comes for each. */
    void forEachNode(LongConsumer action) {
        for (LayeredGraph layer : layers) {
            for (int vertex = 0; vertex < layer.endOfVertices(); vertex++) {
                if (!layer.isGone(true, vertex) && isCurrent(layer, vertex)) {
                    action.accept(layer.idOf(true, vertex));
                }
            }
        }
    }

    private List<Place> placesOf(long id) {
        List<Place> places = new ArrayList<>(1);
        for (LayeredGraph layer : layers) {
            for (int vertex : layer.withId(true, id)) {
                if (isCurrent(layer, vertex)) {
                    places.add(new Place(layer, vertex));
                }
            }
        }
        return places;
    }

    private boolean isCurrent(LayeredGraph layer, int vertex) {
        return layers.size() == 1 || version.graphOf(layer.base, vertex) >= 0;
    }
}
