package dev.neo4jsip.chem.mcs;

import dev.neo4jsip.chem.molecule.BondKind;
import dev.neo4jsip.chem.molecule.Feature;
import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.chem.molecule.Molecule;
import dev.neo4jsip.chem.molecule.MoleculeReader;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternBuilder;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The molecule that others are compared with. Immutable.
 *
 * <p>Its line graph has a node for each bond, labelled with the bond's <em>colour</em>: its order and its two elements. Two
 * bonds at one atom are joined by a relationship whose type is that atom's element, which orients them. By Whitney's theorem,
 * a connected mapping of such nodes comes from a mapping of atoms unless it pairs a ring of three with three bonds at one atom.
 */
public final class McsQuery {
    static final int NO_COLOUR = -1;

    // So that any part of it can be searched for.
    private static final int MOST_ATOMS = 1000;
    private static final int MOST_ANGLES = 10_000;
    private static final long BYTES_PER_ELEMENT = 400;

    final Skeleton skeleton;
    final IntList triangles;
    /** By colour: how many bonds have it. */
    final IntList population = new IntArrayList();
    /** Null if there is no bond. */
    final @Nullable Pattern lineGraph;

    private final Int2IntMap colours = new Int2IntOpenHashMap();

    private McsQuery(Skeleton skeleton, Guard guard) {
        this.skeleton = skeleton;
        triangles = skeleton.triangles(guard);
        colours.defaultReturnValue(NO_COLOUR);
        PatternBuilder builder = new PatternBuilder();
        for (Molecule.Bond bond : skeleton.bonds) {
            int key = key(skeleton.elements[bond.from()], bond.kind(), skeleton.elements[bond.to()]);
            if (colours.putIfAbsent(key, population.size()) == NO_COLOUR) {
                population.add(0);
            }
            int colour = colours.get(key);
            population.set(colour, population.getInt(colour) + 1);
            builder.node(null, new LabelExpression.Name(nameOf(colour)), Map.of());
        }
        skeleton.forEachAngle(
                guard,
                (bond, atom, otherBond) -> builder.relationship(
                        null,
                        bond,
                        otherBond,
                        false,
                        new LabelExpression.Name(nameOf(skeleton.elements[atom])),
                        Map.of()));
        lineGraph = skeleton.bonds.isEmpty() ? null : builder.build();
    }

    /**
     * Reads SMILES as a stored molecule is read.
     *
     * @throws IllegalArgumentException with the cause, for a text that is wrong or too large
     */
    public static McsQuery read(String smiles, Guard guard) {
        Molecule molecule = new MoleculeReader(guard).read(smiles);
        int[] elements = molecule.atoms().stream()
                .mapToInt(atom -> atom.kind().get(Feature.ELEMENT))
                .toArray();
        Skeleton skeleton = new Skeleton(elements, molecule.bonds());
        if (elements.length == 0 || elements.length > MOST_ATOMS || skeleton.angleCount() > MOST_ANGLES) {
            throw new IllegalArgumentException("Cannot compare with " + InvalidMolecule.quote(smiles)
                    + ": a query has from 1 to " + MOST_ATOMS + " atoms, and at most " + MOST_ANGLES
                    + " pairs of bonds that share an atom");
        }
        guard.reserve(BYTES_PER_ELEMENT * (elements.length + skeleton.bonds.size() + skeleton.angleCount()));
        return new McsQuery(skeleton, guard);
    }

    /** The label of a colour, or the type of an element. */
    static String nameOf(int number) {
        return Integer.toString(number);
    }

    /** {@link #NO_COLOUR} if the query has no such bond. */
    int colourOf(int element, BondKind kind, int otherElement) {
        return colours.get(key(element, kind, otherElement));
    }

    /** For a common substructure with a molecule of {@code bonds} bonds. */
    double similarity(int common, int bonds) {
        return common == 0 ? 0 : (double) common / (skeleton.bonds.size() + bonds - common);
    }

    private static int key(int element, BondKind kind, int otherElement) {
        return Math.min(element, otherElement) << 16
                | Math.max(element, otherElement) << 8
                | BondKind.of(kind.order(), false).number();
    }
}
