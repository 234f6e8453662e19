package dev.neo4jsip.chem.molecule;

import dev.neo4jsip.graph.Guard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IDoubleBondStereochemistry;
import org.openscience.cdk.interfaces.IStereoElement;
import org.openscience.cdk.interfaces.ITetrahedralChirality;

/** The tetrahedral centres and the double bonds that a SMILES or a SMARTS marks. Atoms are known by their positions in it. */
public record Stereo(Map<Integer, Centre> centres, List<DoubleBond> doubleBonds) {
    public static final Stereo NONE = new Stereo(Map.of(), List.of());

    /** In the place of a neighbour: a hydrogen that is no atom, a lone pair, or one that a query leaves open. */
    public static final int UNNAMED = -1;

    /** The configuration of an atom or a bond without a mark. */
    public static final int UNSPECIFIED = 0;

    /** Four neighbours. Seen from the first, the others go anticlockwise if the configuration is 1, and clockwise if 2. */
    public record Centre(List<Integer> neighbours, int configuration) {}

    /** A neighbour of each end. They are on opposite sides if the configuration is 1, and on one side if 2. */
    public record DoubleBond(int begin, int end, int besideBegin, int besideEnd, int configuration) {}

    /** The other of two configurations. */
    public static int mirrored(int configuration) {
        return 3 - configuration;
    }

    /** Of a SMILES that {@link MoleculeReader} has read. */
    public static Stereo ofSmiles(String smiles, Guard guard) {
        if (smiles.chars().noneMatch(c -> c == '@' || c == '/' || c == '\\')) {
            return NONE;
        }
        return ToolkitThread.isNeededFor(smiles) ? ToolkitThread.call(guard, unused -> parse(smiles)) : parse(smiles);
    }

    private static Stereo parse(String smiles) {
        try {
            IAtomContainer molecule = Smiles.parse(smiles.strip()).molecule();
            return of(molecule, position -> MoleculeReader.isPlainHydrogen(molecule.getAtom(position)));
        } catch (CDKException e) {
            throw new InvalidMolecule(smiles, e);
        }
    }

    /** Other kinds of stereochemistry are left out. */
    public static Stereo of(IAtomContainer molecule, IntPredicate isUnnamed) {
        Map<Integer, Centre> centres = new HashMap<>();
        List<DoubleBond> doubleBonds = new ArrayList<>();
        ToIntFunction<IAtom> name = atom -> isUnnamed.test(molecule.indexOf(atom)) ? UNNAMED : molecule.indexOf(atom);
        for (IStereoElement<?, ?> element : molecule.stereoElements()) {
            if (element instanceof ITetrahedralChirality centre) {
                List<Integer> neighbours = centre.getCarriers().stream()
                        .map(atom -> atom.equals(centre.getFocus()) ? UNNAMED : name.applyAsInt(atom))
                        .toList();
                centres.put(molecule.indexOf(centre.getFocus()), new Centre(neighbours, centre.getConfigOrder()));
            } else if (element instanceof IDoubleBondStereochemistry marked) {
                IAtom begin = marked.getFocus().getBegin();
                IAtom end = marked.getFocus().getEnd();
                int first = marked.getCarriers().get(0).contains(begin) ? 0 : 1;
                doubleBonds.add(new DoubleBond(
                        molecule.indexOf(begin),
                        molecule.indexOf(end),
                        name.applyAsInt(marked.getCarriers().get(first).getOther(begin)),
                        name.applyAsInt(marked.getCarriers().get(1 - first).getOther(end)),
                        marked.getConfigOrder()));
            }
        }
        return new Stereo(centres, doubleBonds);
    }

    /**
     * The configuration of a centre, with its neighbours in a given order. At most one of those may be {@link #UNNAMED}; it
     * stands for the one that is left.
     */
    public int configurationAt(int atom, List<Integer> neighbours) {
        Centre centre = centres.get(atom);
        if (centre == null) {
            return UNSPECIFIED;
        }
        int[] places = new int[4];
        int leftOver = 0 + 1 + 2 + 3;
        for (int i = 0; i < places.length; i++) {
            places[i] =
                    neighbours.get(i) == UNNAMED ? UNNAMED : centre.neighbours().indexOf(neighbours.get(i));
            if (places[i] < 0 && neighbours.get(i) != UNNAMED) {
                return UNSPECIFIED;
            }
            leftOver -= Math.max(0, places[i]);
        }
        int configuration = centre.configuration();
        for (int i = 0; i < places.length; i++) {
            places[i] = places[i] == UNNAMED ? leftOver : places[i];
            for (int earlier = 0; earlier < i; earlier++) {
                configuration = places[earlier] > places[i] ? mirrored(configuration) : configuration;
            }
        }
        return configuration;
    }

    /** The configuration of a double bond, as seen from a given neighbour of each end. */
    public int configurationOf(int begin, int end, int besideBegin, int besideEnd) {
        for (DoubleBond bond : doubleBonds) {
            if (bond.begin() == begin && bond.end() == end) {
                boolean agrees = (bond.besideBegin() == besideBegin) == (bond.besideEnd() == besideEnd);
                return agrees ? bond.configuration() : mirrored(bond.configuration());
            }
            if (bond.begin() == end && bond.end() == begin) {
                return configurationOf(bond.begin(), bond.end(), besideEnd, besideBegin);
            }
        }
        return UNSPECIFIED;
    }
}
