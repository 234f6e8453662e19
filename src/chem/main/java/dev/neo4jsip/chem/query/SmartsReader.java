package dev.neo4jsip.chem.query;

import dev.neo4jsip.chem.molecule.BondKind;
import dev.neo4jsip.chem.molecule.Feature;
import dev.neo4jsip.chem.molecule.Stereo;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openscience.cdk.AtomRef;
import org.openscience.cdk.BondRef;
import org.openscience.cdk.CDKConstants;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.isomorphism.matchers.Expr;
import org.openscience.cdk.isomorphism.matchers.QueryAtom;
import org.openscience.cdk.isomorphism.matchers.QueryAtomContainer;
import org.openscience.cdk.isomorphism.matchers.QueryBond;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.smarts.Smarts;
import org.openscience.cdk.smarts.SmartsResult;

/** Makes a {@link Query} of what CDK has parsed. A hydrogen on another atom becomes a least count of that atom's hydrogens. */
final class SmartsReader {
    private static final BondKind TO_HYDROGEN = BondKind.of(BondKind.Order.SINGLE, false);

    private final IAtomContainer parsed;
    private final boolean chirality;
    private final SmartsExpressions expressions;
    // By position: the atom's number in the query, or Stereo.UNNAMED for a hydrogen that became a count.
    private final int[] number;
    private final int[] hydrogens;
    private int position;

    private SmartsReader(IAtomContainer parsed, boolean chirality, boolean isRecursion) {
        this.parsed = parsed;
        this.chirality = chirality;
        expressions = new SmartsExpressions(chirality, inner -> new SmartsReader(inner, chirality, true).query());
        number = new int[parsed.getAtomCount()];
        hydrogens = new int[number.length];
        // A recursion is about its first atom, which has to stay.
        int atoms = 0;
        for (int at = 0; at < number.length; at++) {
            int host = number.length > Query.MOST_ATOMS || (isRecursion && at == 0) ? -1 : hostOf(parsed.getAtom(at));
            number[at] = host < 0 ? atoms++ : Stereo.UNNAMED;
            if (host >= 0) {
                hydrogens[host]++;
            }
        }
    }

    static Query read(String smarts, boolean chirality) {
        SmartsText text = new SmartsText(smarts);
        IAtomContainer parsed = new QueryAtomContainer(SilentChemObjectBuilder.getInstance());
        SmartsResult result;
        try {
            result = Smarts.parseToResult(parsed, text.forToolkit(), Smarts.FLAVOR_DAYLIGHT);
        } catch (RuntimeException e) {
            throw text.refusalAt(0, "it is not valid (" + e + ")");
        }
        if (!result.ok()) {
            String cause = Objects.requireNonNullElse(result.getMessage(), "Unexpected character");
            throw text.refusalAt(result.getPosition() - 1, Character.toLowerCase(cause.charAt(0)) + cause.substring(1));
        }
        SmartsReader reader = new SmartsReader(parsed, chirality, false);
        try {
            return reader.query();
        } catch (SmartsExpressions.Unsupported e) {
            throw text.refusalAt(result.getAtomLocation(reader.position), String.valueOf(e.getMessage()));
        }
    }

    /** For a plain hydrogen with one single bond to another element, the position of that atom; else -1. */
    private int hostOf(IAtom atom) {
        List<IBond> bonds = isHydrogen(atom) ? parsed.getConnectedBondsList(atom) : List.of();
        return bonds.size() == 1
                        && !isHydrogen(bonds.get(0).getOther(atom))
                        && SmartsExpressions.kindsOf(expressionOf(bonds.get(0))).contains(TO_HYDROGEN)
                ? parsed.indexOf(bonds.get(0).getOther(atom))
                : -1;
    }

    private Query query() {
        if (number.length == 0 || number.length > Query.MOST_ATOMS) {
            throw new SmartsExpressions.Unsupported("a query has from 1 to " + Query.MOST_ATOMS + " atoms");
        }
        Stereo stereo = chirality ? Stereo.of(parsed, at -> number[at] == Stereo.UNNAMED) : Stereo.NONE;
        List<Query.Atom> atoms = new ArrayList<>();
        for (position = 0; position < number.length; position++) {
            if (number[position] != Stereo.UNNAMED) {
                atoms.add(atom(stereo.centres().get(position)));
            }
        }
        List<Query.Geometry> geometries = new ArrayList<>();
        for (Stereo.DoubleBond bond : stereo.doubleBonds()) {
            Expr marks = expressionOf(parsed.getBond(parsed.getAtom(bond.begin()), parsed.getAtom(bond.end())));
            geometries.add(Query.Geometry.of(bond, this::numberOf, SmartsExpressions.configurationsOf(marks)));
        }
        return new Query(atoms, bonds(), geometries);
    }

    private Query.Atom atom(Stereo.@Nullable Centre centre) {
        IAtom atom = parsed.getAtom(position);
        AtomTest test = AtomTest.and(
                expressions.ofAtom(expressionOf(atom)),
                new AtomTest.Labels(Feature.HYDROGENS.isAtLeast(hydrogens[position])));
        if (test.has(AtomTest.Winding.class) && parsed.getConnectedBondsCount(atom) > 4) {
            throw new SmartsExpressions.Unsupported("a tetrahedral centre has at most four bonds");
        }
        return new Query.Atom(
                test,
                Objects.requireNonNullElse(atom.getProperty(CDKConstants.REACTION_GROUP), Query.NO_GROUP),
                centre == null
                        ? List.of()
                        : centre.neighbours().stream().map(this::numberOf).toList());
    }

    private List<Query.Bond> bonds() {
        List<Query.Bond> bonds = new ArrayList<>();
        Set<List<Integer>> joined = new HashSet<>();
        for (IBond bond : parsed.bonds()) {
            int from = parsed.indexOf(bond.getBegin());
            int to = parsed.indexOf(bond.getEnd());
            position = Math.max(from, to);
            if (from == to || !joined.add(List.of(Math.min(from, to), position))) {
                throw new SmartsExpressions.Unsupported("this atom is bonded to itself, or twice to another");
            }
            if (number[from] != Stereo.UNNAMED && number[to] != Stereo.UNNAMED) {
                bonds.add(new Query.Bond(number[from], number[to], SmartsExpressions.kindsOf(expressionOf(bond))));
            }
        }
        return bonds;
    }

    private int numberOf(int at) {
        return at == Stereo.UNNAMED ? at : number[at];
    }

    private static boolean isHydrogen(IAtom atom) {
        return expressionOf(atom).type() == Expr.Type.ELEMENT
                && expressionOf(atom).value() == 1;
    }

    private static Expr expressionOf(IAtom atom) {
        return ((QueryAtom) AtomRef.deref(atom)).getExpression();
    }

    private static Expr expressionOf(IBond bond) {
        return ((QueryBond) BondRef.deref(bond)).getExpression();
    }
}
