package dev.neo4jsip.chem.neo4j;

import dev.neo4jsip.chem.search.MoleculeSet;
import dev.neo4jsip.graph.Bisection;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.cache.Annex;
import dev.neo4jsip.neo4j.call.NodeValues;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * The molecules in one call's scope, a segment at a time. A kept segment is used only where it equals the call's own values.
 * Any other is made when the call gets to it, so a call that stops early parses little, and one without a cache holds little.
 */
final class StoredMolecules {
    // A kept segment may grow by half before it is split.
    private static final int LARGEST_SEGMENT = MoleculeSet.USUAL_SIZE * 3 / 2;

    /** Some molecules, and the position of the first among the call's values. */
    record Part(MoleculeSet molecules, int offset) {}

    private final NodeValues nodes;
    private final NodeValues.Column column;
    private final Options options;
    private final Guard guard;
    private final RefundableGuard unkept;
    private final @Nullable Shelf shelf;
    // As the call found them. A segment that is split leaves the shelf before all of it has been used.
    private final List<Segment> earlier;
    private int position;

    StoredMolecules(NodeValues nodes, String property, Options options, Guard guard) {
        this.nodes = nodes;
        this.options = options;
        this.guard = guard;
        column = nodes.column();
        unkept = new RefundableGuard(guard);
        Annex annex = nodes.annex();
        shelf = annex == null ? null : annex.get(List.of(Shelf.class, property), Shelf.class, () -> new Shelf(annex));
        earlier = shelf == null ? List.of() : shelf.segments();
        if (shelf != null) {
            shelf.drop(segment -> firstFrom(segment.firstId()) == firstFrom(segment.lastId() + 1));
        }
    }

    /** Null if it has been deleted since. */
    @Nullable
    Node node(Part part, int molecule) {
        return nodes.node(part.offset() + molecule);
    }

    /** Null after the last. */
    @Nullable
    Part next() {
        unkept.release();
        if (position == column.ids().length) {
            return null;
        }
        Segment segment = kept();
        if (segment == null) {
            segment = shelf == null
                    ? make()
                    : shelf.alone(
                            guard.and(options.deadline()), () -> Objects.requireNonNullElseGet(kept(), this::make));
        }
        Part part = new Part(segment.molecules(), position);
        position += segment.ids().length;
        return part;
    }

    /** One that has the next values, unless it is short and has been given new neighbours that it should take in. */
    private @Nullable Segment kept() {
        List<Segment> segments = shelf == null ? List.of() : shelf.segments();
        int s = firstEndingAtOrAfter(segments);
        if (s == segments.size()) {
            return null;
        }
        Segment segment = segments.get(s);
        int end = position + segment.ids().length;
        return end <= column.ids().length
                        && segment.isOf(column, position, end)
                        && (end == startOf(segments, s + 1) || end >= endOfNew(MoleculeSet.USUAL_SIZE))
                ? segment
                : null;
    }

    /** It ends where the next kept segment begins, so that a change affects one. */
    private Segment make() {
        List<Segment> segments = shelf == null ? List.of() : shelf.segments();
        int boundary = startOf(segments, firstEndingAtOrAfter(segments) + 1);
        int end = boundary <= endOfNew(LARGEST_SEGMENT) ? boundary : endOfNew(MoleculeSet.USUAL_SIZE);
        Segment segment = Segment.of(column, position, end, earlier, options, guard);
        if (shelf == null || !shelf.put(segment)) {
            unkept.reserve(segment.bytes());
        }
        return segment;
    }

    private int endOfNew(int most) {
        return MoleculeSet.endOfSet(Arrays.asList(column.values()), position, most);
    }

    private int firstEndingAtOrAfter(List<Segment> segments) {
        long id = column.ids()[position];
        return Bisection.first(0, segments.size(), s -> segments.get(s).lastId() >= id);
    }

    /** The position of the first value that a kept segment or a later one would hold. */
    private int startOf(List<Segment> segments, int s) {
        return s < segments.size() ? firstFrom(segments.get(s).firstId()) : column.ids().length;
    }

    private int firstFrom(long id) {
        return Bisection.first(0, column.ids().length, at -> column.ids()[at] >= id);
    }
}
