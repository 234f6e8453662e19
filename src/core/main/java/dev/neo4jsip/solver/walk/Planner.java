package dev.neo4jsip.solver.walk;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.solver.walk.Draft.Choice;
import dev.neo4jsip.solver.walk.Request.Listed;
import dev.neo4jsip.solver.walk.Request.Start;
import dev.neo4jsip.solver.walk.moves.BulkCounter;
import dev.neo4jsip.solver.walk.moves.BulkRoots;
import dev.neo4jsip.solver.walk.moves.Chain;
import dev.neo4jsip.solver.walk.moves.Counter;
import dev.neo4jsip.solver.walk.moves.Filter;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.Move;
import dev.neo4jsip.solver.walk.moves.OptionalPart;
import dev.neo4jsip.solver.walk.moves.Origins;
import dev.neo4jsip.solver.walk.moves.Vertices;
import dev.neo4jsip.solver.walk.moves.Weigh;
import dev.neo4jsip.solver.walk.totals.Fold;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cheap plan. It lists the variables that are read, and counts the rest. After each move, what is left falls into pieces
 * that share no open variable, and each is planned alone. While its budget lasts it tries every move, and then only the likeliest.
 */
final class Planner {
    private static final int MOST_PIECES_TRIED = 1500;
    // A search from a given element is short, and there is a plan for each place that the element may have.
    private static final int MOST_PIECES_TRIED_PER_PLACE = 40;
    private static final int MOST_SUBTRACTIONS = 6;
    private static final double COST_OF_A_LISTED_WAY = 4;
    private static final double COST_OF_A_FOLD = 12;
    private static final double LEAST_COST_IN_BULK = 5000;

    /** {@code scale} says roughly how many calls are expected. */
    private record Key(Part piece, BitSet read, long enough, int scale) {
        Key(Part piece, BitSet read, long enough, double calls) {
            this(piece, read, enough, Math.getExponent(calls) / 3);
        }
    }

    private final Factors factors;
    private final Variables variables;
    private final Request request;
    private final Steps steps;
    private final Folding folding;
    private final @Nullable SplittableRandom random;
    private final Map<Key, Counting> countings = new HashMap<>();
    private final Map<Key, Listing> listings = new HashMap<>();
    private int tried;

    Planner(Factors factors) {
        this.factors = factors;
        variables = factors.variables;
        request = factors.request;
        steps = new Steps(factors);
        folding = new Folding(factors);
        random = request.choices().isRandom()
                ? new SplittableRandom(request.choices().seed())
                : null;
    }

    Plan plan() {
        boolean isGiven = request.start() == Start.REQUIRED_NODES || request.start() == Start.ALL_NODES;
        Part whole = partOf(0, isGiven);
        List<BitSet> places = factors.restrictions.placesOfAContainedElement();
        if (places == null) {
            Listing listing = search(whole);
            BitSet first = listing.steps().isEmpty()
                    ? new BitSet()
                    : listing.steps().get(0).binds();
            return new Plan(
                    factors,
                    request.start() == Start.GRAPH && first.cardinality() == 1 ? first.nextSetBit(0) : -1,
                    listing);
        }
        List<Listing> alternatives = new ArrayList<>();
        for (BitSet place : places) {
            tried = MOST_PIECES_TRIED - MOST_PIECES_TRIED_PER_PLACE;
            alternatives.add(search(whole.with(whole.open(), Variables.union(whole.factors(), place))));
        }
        return new Plan(factors, -1, Listing.anyOf(alternatives));
    }

    private Listing search(Part whole) {
        boolean isGiven = whole.isGiven();
        BitSet read = read();
        long enough = request.need().enough();
        if (request.start() != Start.GRAPH) {
            // A piece without a way would otherwise be tried again for every way of those before it.
            Listing trial = isGiven
                            && !read.isEmpty()
                            && factors.ofBlock.size() == 1
                            && whole.pieces(factors).size() > 1
                    ? list(whole, new BitSet(), 1, 1, -1)
                    : Listing.EMPTY;
            return finished(trial.then(list(whole, read, enough, 1, -1)), read);
        }
        List<Choice> roots = steps.seeds(whole);
        variables.nodesOf(0).stream().forEach(node -> roots.addAll(steps.vertices(whole, node, true, true)));
        return finished(cheapest(roots, 1, Listing::cost, root -> fromRoot(root, read, enough)), read);
    }

    private Listing fromRoot(Choice root, BitSet read, long enough) {
        if (root.step().binds().cardinality() > 1) {
            return root.listing(1).then(list(root.rest(), read, enough, root.ways(), -1));
        }
        int node = root.step().binds().nextSetBit(0);
        Part rest = root.rest().withRoot(node);
        Listing all = root.listing(1).then(list(rest, read, enough, root.ways(), node));
        List<Part> counted = rest.pieces(factors).stream()
                .filter(piece -> !piece.open().intersects(read))
                .toList();
        Function<Frame, BulkCounter> bulk = enough != Counter.EXACTLY || counted.isEmpty() || factors.isLive
                ? null
                : product(counted, enough, root.ways(), node).bulk();
        if (bulk == null || (random == null ? all.cost() < LEAST_COST_IN_BULK : random.nextBoolean())) {
            return all;
        }
        Listing.Step weigh = all.steps().get(1);
        boolean isRead = read.get(node) || all.steps().size() > 2;
        List<Listing.Step> fused =
                new ArrayList<>(all.steps().subList(1, all.steps().size()));
        fused.set(
                0,
                new Listing.Step(
                        frame -> new BulkRoots(
                                node,
                                (Vertices) root.step().move().apply(frame),
                                bulk.apply(frame),
                                () -> weigh.move().apply(frame),
                                isRead,
                                frame),
                        root.step().binds(),
                        weigh.uses(),
                        List.of()));
        return new Listing(fused, all.cost(), all.ways(), Listing.union(all.rewrites(), Set.of(Rewrite.BULK_COUNT)));
    }

    private Listing finished(Listing listing, BitSet read) {
        return request.need().enough() == 1
                        && request.need().listed() == Listed.NOTHING
                        && !listing.rewrites().contains(Rewrite.FOLDED_TOTAL)
                ? RepeatSkipping.addTo(listing, read, factors)
                : listing;
    }

    private Part partOf(int block, boolean isGiven) {
        BitSet own = factors.ofBlock.get(block);
        BitSet open = Variables.union(variables.elementsOf(block), factors.existences(own));
        if (isGiven) {
            open.andNot(variables.nodesOf(block));
        }
        own.stream().forEach(i -> {
            if (factors.all.get(i) instanceof Factor.Option option) {
                open.or(option.own());
            }
        });
        return new Part(open, own, block, isGiven, -1);
    }

    private BitSet read() {
        BitSet read = variables.of(request.need().read());
        for (int block = 0; block < factors.ofBlock.size() && request.need().listed() != Listed.NOTHING; block++) {
            read.or(request.need().listed() == Listed.NODES ? variables.mappingOf(block) : variables.elementsOf(block));
        }
        return read;
    }

    /** {@code fresh} is a node whose every vertex comes only once, or -1. */
    private Listing list(Part part, BitSet read, long enough, double calls, int fresh) {
        Listing listing = Listing.EMPTY;
        List<Part> counted = new ArrayList<>();
        List<Part> listed = new ArrayList<>();
        part.pieces(factors).forEach(piece -> (piece.open().intersects(read) ? listed : counted).add(piece));
        if (!counted.isEmpty()) {
            Counting weight = product(counted, enough, calls, fresh);
            BitSet uses = counted.stream().map(piece -> piece.boundary(factors)).reduce(new BitSet(), Variables::union);
            Listing.Step step = new Listing.Step(
                    frame -> new Weigh(weight.counter().apply(frame), enough, frame), new BitSet(), uses, List.of());
            listing = new Listing(
                    List.of(step),
                    weight.cost(),
                    weight.chance(),
                    weight.with(Rewrite.COUNTED_PART).rewrites());
        }
        if (listed.size() > 1) {
            listed.sort(Comparator.comparingDouble(
                    piece -> listPiece(piece, read, enough, calls).ways()));
        }
        for (Part piece : listed) {
            // After another piece, the root's vertices come as often as they have ways, so the busy ones come most.
            listing = listing.then(listOrFold(
                    listing.ways() > 1 ? piece.withRoot(-1) : piece, read, enough, calls * listing.ways(), fresh));
        }
        return listing;
    }

    private Listing listOrFold(Part piece, BitSet read, long enough, double calls, int fresh) {
        Listing plain = listPiece(piece, read, enough, calls);
        List<Output.Definition> totals = folding.totalsOf(piece);
        int node = totals.isEmpty() ? fresh : piece.boundary(factors).nextSetBit(0);
        if (node == fresh) {
            return plain;
        }
        Listing once = listPiece(piece, read, enough, Math.min(calls, factors.population(node)));
        List<Function<Frame, Move>> moves = once.moves();
        Listing.Step step = new Listing.Step(
                frame -> new Fold(node, Chain.of(moves, frame), totals, enough, frame),
                piece.open(),
                Variables.setOf(node),
                List.of());
        Listing folded = new Listing(
                List.of(step),
                once.cost() + COST_OF_A_FOLD * calls,
                Math.min(1, once.ways()),
                Listing.union(once.rewrites(), Set.of(Rewrite.FOLDED_TOTAL)));
        return seen(folded.cost()) < seen(plain.cost()) ? folded : plain;
    }

    private Listing listPiece(Part piece, BitSet read, long enough, double calls) {
        Key key = new Key(piece, Variables.common(read, piece.open()), enough, calls);
        Listing known = listings.get(key);
        if (known == null) {
            known = cheapest(choices(piece, read, enough, calls), calls, Listing::cost, choice -> {
                Listing first = choice.listing(calls);
                return new Listing(
                                first.steps(),
                                first.cost() + COST_OF_A_LISTED_WAY * calls * choice.ways(),
                                first.ways(),
                                first.rewrites())
                        .then(list(choice.rest(), read, enough, calls * choice.ways(), -1));
            });
            listings.put(key, known);
        }
        return known;
    }

    private Counting count(Part part, long enough, double calls) {
        return product(part.pieces(factors), enough, calls, -1);
    }

    /** The pieces that are cheap and likely to have no way come first. */
    private Counting product(List<Part> pieces, long enough, double calls, int fresh) {
        List<Counting> parts = new ArrayList<>();
        pieces.forEach(piece -> parts.add(remembered(piece, enough, calls, fresh)));
        // Tests that need no search stay first, since one may say that a node is not null.
        parts.subList(!pieces.isEmpty() && pieces.get(0).open().isEmpty() ? 1 : 0, parts.size())
                .sort(Comparator.comparingDouble(part -> part.cost() / (1.01 - part.chance())));
        return Counting.product(parts, enough);
    }

    private Counting remembered(Part piece, long enough, double calls, int fresh) {
        BitSet boundary = piece.boundary(factors);
        int node = boundary.nextSetBit(0);
        boolean isOneStep = piece.factors().cardinality() == 1
                && factors.all.get(piece.factors().nextSetBit(0)) instanceof Factor.Edge;
        boolean isOperand = request.start() == Start.OPERANDS && calls <= 1;
        if (boundary.cardinality() > 1
                || piece.open().isEmpty()
                || request.start() == Start.REQUIRED_NODES
                || request.start() == Start.ALL_NODES
                || (node >= 0
                        && (node == fresh
                                || isOneStep
                                || isOperand
                                || !variables.isNode(node)
                                || !variables.isSurelyAnElement(node, piece.block())))) {
            return countPiece(piece, enough, calls);
        }
        double vertices = node < 0 ? 1 : factors.population(node);
        // In a collection, a page would reach into graphs that the frame is not in.
        boolean isDense = node >= 0 && factors.graphs.graphCount() == 1 && (random != null || 4 * calls > vertices);
        // The vertices of a dense table are counted in their order.
        return countPiece(
                        isDense ? piece.withRoot(node) : piece, enough, isDense ? vertices : Math.min(calls, vertices))
                .remembered(
                        node,
                        isDense ? factors.kinds(node) : null,
                        calls * (node < 0 ? 1 : steps.costOfAccess(piece, node)));
    }

    private Counting countPiece(Part piece, long enough, double calls) {
        if (piece.open().isEmpty()) {
            return Counting.ofTests(new Draft(factors, piece, new BitSet(), new BitSet()), calls);
        }
        Key key = new Key(piece, new BitSet(), enough, calls);
        Counting known = countings.get(key);
        if (known == null) {
            known = Objects.requireNonNullElseGet(
                    byFormula(piece, enough, calls), () -> bySearch(piece, enough, calls));
            countings.put(key, known);
        }
        return known;
    }

    /** Null unless the piece is an optional part, or legs that are all alike. */
    private @Nullable Counting byFormula(Part piece, long enough, double calls) {
        if (piece.factors().cardinality() == 1
                && factors.all.get(piece.factors().nextSetBit(0)) instanceof Factor.Option option
                && option.own().equals(piece.open())
                && request.start() != Start.ALL_NODES) {
            return enough == 1
                    ? Counting.ONE.with(Rewrite.OPTIONAL_WEIGHT)
                    : count(partOf(option.block(), false).withRoot(piece.root()), enough, calls)
                            .orOne(option.block());
        }
        List<Part> twins = TwinLegs.of(piece, factors);
        return twins.isEmpty()
                ? null
                : countPiece(twins.get(0), Counter.EXACTLY, calls).arranged(twins.size(), enough);
    }

    private Counting bySearch(Part piece, long enough, double calls) {
        Counting sum = cheapest(
                choices(piece, new BitSet(), enough, calls),
                calls,
                Counting::cost,
                choice -> sum(choice, piece, enough, calls));
        int[] negative = piece.factors().stream()
                .filter(i -> factors.all.get(i) instanceof Factor.Test test && test.opposite() >= 0)
                .toArray();
        if (enough != Counter.EXACTLY
                || negative.length == 0
                || negative.length > MOST_SUBTRACTIONS
                || piece.isGiven()
                || tried > 2 * MOST_PIECES_TRIED) {
            return sum;
        }
        BitSet without = Variables.without(piece.factors(), Variables.setOf(negative[0]));
        BitSet opposite = Variables.setOf(((Factor.Test) factors.all.get(negative[0])).opposite());
        Counting all = count(piece.with(piece.open(), without), enough, calls);
        Counting unwanted = count(
                piece.with(
                        Variables.union(piece.open(), factors.existences(opposite)),
                        Variables.union(without, opposite)),
                enough,
                calls * all.chance());
        Counting difference = all.minus(unwanted, sum.ways());
        return seen(difference.cost()) < seen(sum.cost()) ? difference : sum;
    }

    private Counting sum(Choice choice, Part piece, long enough, double calls) {
        Counting rest = count(choice.rest(), enough, calls * choice.ways());
        Counting sum = rest.over(choice, enough, calls);
        if (!(choice.detail() instanceof Draft.Reaching reach) || factors.isLive || !isTiedOnlyByItsRoute(piece)) {
            return sum;
        }
        return new Counting(
                        frame -> new Origins(
                                sum.counter().apply(frame),
                                Counter.product(
                                        List.of(
                                                Counter.of(new Filter(reach.onArrival(), frame)),
                                                rest.counter().apply(frame)),
                                        1,
                                        frame),
                                factors.kinds(reach.end()),
                                reach.back(),
                                reach.isDirected(),
                                frame),
                        null,
                        sum.cost(),
                        sum.ways(),
                        sum.rewrites())
                .with(Rewrite.ORIGINS);
    }

    private boolean isTiedOnlyByItsRoute(Part piece) {
        BitSet boundary = piece.boundary(factors);
        return boundary.cardinality() == 1
                && piece.factors().stream()
                                .filter(i -> factors.all.get(i).variables().intersects(boundary))
                                .count()
                        == 1;
    }

    private List<Choice> choices(Part piece, BitSet read, long enough, double calls) {
        tried++;
        CurrentGuard.get().check();
        List<Choice> choices = steps.in(piece, read, enough == 1);
        for (int i = piece.factors().nextSetBit(0); i >= 0; i = piece.factors().nextSetBit(i + 1)) {
            if (factors.all.get(i) instanceof Factor.Option option
                    && !Variables.without(option.variables(), option.own()).intersects(piece.open())) {
                choices.add(optional(piece, i, option, read, enough, calls));
            }
        }
        return choices;
    }

    private Choice optional(Part piece, int number, Factor.Option option, BitSet read, long enough, double calls) {
        int block = option.block();
        BitSet wanted =
                Variables.union(read, factors.variablesOf(Variables.without(piece.factors(), Variables.setOf(number))));
        boolean isGiven = request.start() == Start.ALL_NODES
                && !variables.mappingOf(block).isEmpty();
        Listing inner = list(partOf(block, isGiven), wanted, enough, calls, -1);
        Function<Frame, Counter> anyMatch =
                isGiven ? count(partOf(block, false), 1, calls).counter() : null;
        List<Function<Frame, Move>> moves = inner.moves();
        int[] nodes = variables.nodesOf(block).stream().toArray();
        int[] relationships = variables.relationshipSlotsOf(block);
        Draft draft = new Draft(factors, piece, option.own(), Variables.setOf(number));
        return draft.choice(
                frame -> new OptionalPart(
                        block,
                        nodes,
                        relationships,
                        Chain.of(moves, frame),
                        anyMatch == null ? null : anyMatch.apply(frame),
                        draft.checks,
                        frame),
                inner.listedLegs(),
                Math.max(1, inner.ways()) * draft.share,
                1 + inner.cost() / Math.max(calls, Double.MIN_NORMAL),
                inner.rewrites());
    }

    /** The likeliest is tried first, so that it has the budget. */
    private <T> T cheapest(
            List<Choice> choices, double calls, ToDoubleFunction<T> costOf, Function<Choice, T> completed) {
        choices.sort(Comparator.comparingDouble(choice -> choice.ways() + choice.cost() / 8));
        T best = null;
        double least = 0;
        for (int i = 0; i < choices.size() && (i == 0 || tried < MOST_PIECES_TRIED); i++) {
            // At random, one other is enough.
            if (i > 0
                    && (random == null ? calls * choices.get(i).cost() >= least : random.nextInt(choices.size()) > 0)) {
                continue;
            }
            T candidate = completed.apply(choices.get(i));
            double cost = seen(costOf.applyAsDouble(candidate));
            if (best == null || cost < least) {
                best = candidate;
                least = cost;
            }
        }
        return Objects.requireNonNull(best);
    }

    private double seen(double cost) {
        return random == null ? cost : random.nextDouble();
    }
}
