package dev.neo4jsip.chem.query;

import dev.neo4jsip.chem.molecule.BondKind;
import dev.neo4jsip.chem.molecule.Stereo;
import dev.neo4jsip.pattern.Pattern;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A substructure to look for. Its {@link #pattern} says most of it, with a node for each atom; recursion, component groups
 * and stereochemistry are checked beside that. Immutable.
 *
 * <pre>{@code
 * Query amide = Query.read("[CX3](=O)[NX3]", Query.Syntax.SMARTS, false);
 * }</pre>
 */
public final class Query {
    /** The group of an atom that may be in any component. */
    public static final int NO_GROUP = 0;

    // Planning takes time quadratic in the atoms, and cannot be interrupted.
    static final int MOST_ATOMS = 1000;

    public enum Syntax {
        SMARTS,
        SMILES
    }

    /**
     * An atom of a query.
     *
     * @param group atoms of one group are in one component of the molecule, and those of two groups in two
     * @param around if it is a tetrahedral centre, the four atoms to which its windings refer; else empty
     */
    public record Atom(AtomTest test, int group, List<Integer> around) {}

    public record Bond(int from, int to, Set<BondKind> kinds) {}

    /** As {@link Stereo.DoubleBond}, with the configurations that will do. */
    public record Geometry(int begin, int end, int besideBegin, int besideEnd, Set<Integer> configurations) {
        static Geometry of(Stereo.DoubleBond bond, IntUnaryOperator numberOf, Set<Integer> configurations) {
            return new Geometry(
                    numberOf.applyAsInt(bond.begin()),
                    numberOf.applyAsInt(bond.end()),
                    numberOf.applyAsInt(bond.besideBegin()),
                    numberOf.applyAsInt(bond.besideEnd()),
                    configurations);
        }
    }

    private final List<Atom> atoms;
    private final List<Bond> bonds;
    private final List<Geometry> geometries;
    private final Pattern pattern;
    private final int hash;

    Query(List<Atom> atoms, List<Bond> bonds, List<Geometry> geometries) {
        this.atoms = List.copyOf(atoms);
        this.bonds = List.copyOf(bonds);
        this.geometries = List.copyOf(geometries);
        pattern = QueryPattern.of(atoms, bonds);
        hash = Objects.hash(atoms, bonds, geometries);
    }

    /**
     * Reads a query.
     *
     * @param chirality whether stereo marks count
     * @throws IllegalArgumentException with the cause and the position, for a text that is wrong or unsupported
     */
    public static Query read(String text, Syntax syntax, boolean chirality) {
        return syntax == Syntax.SMARTS ? SmartsReader.read(text, chirality) : SmilesQueryReader.read(text, chirality);
    }

    /** In the order of the text, without the hydrogens that became counts. */
    public List<Atom> atoms() {
        return atoms;
    }

    public List<Bond> bonds() {
        return bonds;
    }

    public List<Geometry> geometries() {
        return geometries;
    }

    public Pattern pattern() {
        return pattern;
    }

    /** Whether a mapping can fail although each atom and bond fits. */
    public boolean judgesWholeMappings() {
        return !geometries.isEmpty()
                || atoms.stream()
                        .anyMatch(
                                atom -> atom.group() != NO_GROUP || atom.test().has(AtomTest.Winding.class));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Query query
                && hash == query.hash
                && atoms.equals(query.atoms)
                && bonds.equals(query.bonds)
                && geometries.equals(query.geometries);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
