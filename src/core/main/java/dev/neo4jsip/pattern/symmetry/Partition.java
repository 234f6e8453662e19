package dev.neo4jsip.pattern.symmetry;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.LongConsumer;

/**
 * The vertices in ordered cells, refined until the vertices of a cell look alike from every cell. The refinement ignores
 * vertex numbers, so an automorphism maps cells onto the cells in the same places.
 */
final class Partition {
    private final ColouredGraph graph;
    private final LongConsumer work;
    private final int[] vertices;
    private final int[] position;
    // A cell is known by the position where it starts.
    private final int[] cellOf;
    private final int[] cellEnd;
    private final long[] weight;

    Partition(ColouredGraph graph, LongConsumer work) {
        this.graph = graph;
        this.work = work;
        int size = graph.size();
        vertices = new int[size];
        position = new int[size];
        cellOf = new int[size];
        cellEnd = new int[size];
        weight = new long[size];
        IntArrayList all = new IntArrayList();
        for (int v = 0; v < size; v++) {
            vertices[v] = v;
            position[v] = v;
            weight[v] = 1L + graph.colour(v);
            all.add(v);
        }
        cellEnd[0] = size;
        IntArrayFIFOQueue splitters = new IntArrayFIFOQueue();
        splitters.enqueue(0);
        split(all, splitters);
        refine(splitters);
    }

    private Partition(Partition other) {
        graph = other.graph;
        work = other.work;
        vertices = other.vertices.clone();
        position = other.position.clone();
        cellOf = other.cellOf.clone();
        cellEnd = other.cellEnd.clone();
        // All zero between refinements.
        weight = other.weight;
        work.accept(vertices.length);
    }

    /** A copy in which a vertex has a cell of its own. */
    Partition fixing(int vertex) {
        Partition copy = new Partition(this);
        IntArrayFIFOQueue splitters = new IntArrayFIFOQueue();
        weight[vertex] = 1;
        copy.split(IntArrayList.of(vertex), splitters);
        copy.refine(splitters);
        return copy;
    }

    int cellOf(int vertex) {
        return cellOf[vertex];
    }

    int cellSize(int cell) {
        return cellEnd[cell] - cell;
    }

    int vertexAt(int place) {
        return vertices[place];
    }

    boolean hasTheCellsOf(Partition other) {
        for (int cell = 0; cell < vertices.length; cell = cellEnd[cell]) {
            if (cellEnd[cell] != other.cellEnd[cell]) {
                return false;
            }
        }
        return true;
    }

    private void refine(IntArrayFIFOQueue splitters) {
        IntArrayList touched = new IntArrayList();
        while (!splitters.isEmpty()) {
            int cell = splitters.dequeueInt();
            touched.clear();
            for (int place = cell; place < cellEnd[cell]; place++) {
                int v = vertices[place];
                for (int arc = 0; arc < graph.degree(v); arc++) {
                    int w = graph.neighbour(v, arc);
                    if (weight[w] == 0) {
                        touched.add(w);
                    }
                    // A clash of hashes only leaves a cell coarser; every automorphism is verified.
                    weight[w] += 1 + (HashCommon.murmurHash3(1L + graph.arcColour(v, arc)) >>> 24);
                }
                work.accept(4 + 8L * graph.degree(v));
            }
            split(touched, splitters);
        }
    }

    /** Moves the touched vertices to the ends of their cells, as new cells of equal weight, and clears the weights. */
    private void split(IntArrayList touched, IntArrayFIFOQueue splitters) {
        int[] sorted = touched.elements();
        IntArrays.quickSort(
                sorted,
                0,
                touched.size(),
                (a, b) -> cellOf[a] != cellOf[b] ? cellOf[a] - cellOf[b] : Long.compare(weight[a], weight[b]));
        for (int last = touched.size() - 1; last >= 0; ) {
            int cell = cellOf[sorted[last]];
            int first = last;
            while (first > 0
                    && cellOf[sorted[first - 1]] == cell
                    && weight[sorted[first - 1]] == weight[sorted[last]]) {
                first--;
            }
            if (last - first + 1 < cellSize(cell)) {
                splitters.enqueue(detach(cell, sorted, first, last));
            }
            last = first - 1;
        }
        touched.forEach(v -> weight[v] = 0);
    }

    private int detach(int cell, int[] members, int first, int last) {
        int newCell = cellEnd[cell] - (last - first + 1);
        for (int i = first; i <= last; i++) {
            int place = newCell + i - first;
            int displaced = vertices[place];
            vertices[position[members[i]]] = displaced;
            position[displaced] = position[members[i]];
            vertices[place] = members[i];
            position[members[i]] = place;
            cellOf[members[i]] = newCell;
        }
        cellEnd[newCell] = cellEnd[cell];
        cellEnd[cell] = newCell;
        return newCell;
    }
}
