package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.chem.molecule.Parsed;
import dev.neo4jsip.chem.molecule.Parsed.Dative;
import dev.neo4jsip.formats.MoleculeSource;
import dev.neo4jsip.formats.text.Lines;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.io.DefaultChemObjectReader;
import org.openscience.cdk.io.MDLV2000Reader;
import org.openscience.cdk.io.MDLV3000Reader;
import org.openscience.cdk.silent.SilentChemObjectBuilder;

/** A connection table. The Chemistry Development Kit gets it with only bond types that it knows. */
final class Molfile implements MoleculeSource {
    /** Marks the ends of dative and hydrogen bonds, whose hydrogens are not counted. */
    static final String LOST_A_BOND = "sip.lostABond";

    // In both, group 1 is the bond's type.
    private static final Pattern V2000_BOND = Pattern.compile("[ \\d]{6}([ \\d]{3}).*");
    private static final Pattern V3000_BOND = Pattern.compile("M  V30 +\\d+ +(\\d+) +\\d+ +\\d+.*");
    private static final int AROMATIC = 4;
    private static final int DATIVE = 9;
    private static final int HYDROGEN_BOND = 10;

    private final boolean isV3000;
    private final List<Integer> types;
    private final String text;

    /** Takes, and changes, the lines from the counts to the end of the table. */
    Molfile(List<String> table) {
        isV3000 = table.get(0).contains("3000") && table.get(1).startsWith("M  V30");
        types = simplifyBonds(table, isV3000);
        text = "molecule\n\n\n" + String.join("\n", table) + "\n";
    }

    @Override
    public Parsed parse() {
        StringReader in = new StringReader(text);
        try (DefaultChemObjectReader reader = isV3000 ? new MDLV3000Reader(in) : new MDLV2000Reader(in)) {
            return restoreBonds(
                    reader.read(SilentChemObjectBuilder.getInstance().newAtomContainer()));
        } catch (CDKException | IOException e) {
            throw new InvalidMolecule(InvalidMolecule.cause(e));
        }
    }

    @Override
    public String smiles() {
        return GeneratedSmiles.of(parse()).text();
    }

    @Override
    public List<Integer> vertices() {
        return GeneratedSmiles.of(parse()).vertices();
    }

    void noteUnusualBonds(Lines lines) {
        for (int type : types) {
            if (type >= DATIVE) {
                lines.noteOnce(type == DATIVE ? "dative bonds read as SINGLE" : "hydrogen bonds left out");
            } else if (type > AROMATIC) {
                lines.noteOnce("query bonds read as edges without a label");
            }
        }
    }

    /** Makes query, dative and hydrogen bonds single. Returns the type that each bond had. */
    private static List<Integer> simplifyBonds(List<String> table, boolean isV3000) {
        int first;
        int end;
        if (isV3000) {
            List<String> stripped = table.stream().map(String::strip).toList();
            first = stripped.indexOf("M  V30 BEGIN BOND") + 1;
            end = stripped.indexOf("M  V30 END BOND");
        } else {
            first = 1 + Integer.parseInt(table.get(0).substring(0, 3).strip());
            end = first + Integer.parseInt(table.get(0).substring(3, 6).strip());
            if (end >= table.size()) {
                throw new IllegalArgumentException("it has fewer atoms and bonds than its counts say");
            }
        }
        List<Integer> types = new ArrayList<>();
        for (int i = first; i < end; i++) {
            String line = table.get(i);
            Matcher bond = (isV3000 ? V3000_BOND : V2000_BOND).matcher(line);
            if (bond.matches()) {
                int type = Integer.parseInt(bond.group(1).strip());
                types.add(type);
                if (type > AROMATIC && type <= HYDROGEN_BOND) {
                    table.set(
                            i,
                            line.substring(0, bond.start(1)) + (isV3000 ? "1" : "  1") + line.substring(bond.end(1)));
                }
            }
        }
        return types;
    }

    private Parsed restoreBonds(IAtomContainer molecule) {
        if (types.size() != molecule.getBondCount() && types.stream().anyMatch(type -> type > AROMATIC)) {
            throw new IllegalArgumentException("its block of bonds is malformed");
        }
        List<Dative> datives = new ArrayList<>();
        for (int b = types.size() - 1; b >= 0; b--) {
            int type = types.get(b);
            if (type >= DATIVE) {
                IBond bond = molecule.getBond(b);
                if (type == DATIVE) {
                    datives.add(new Dative(molecule.indexOf(bond.getBegin()), molecule.indexOf(bond.getEnd())));
                }
                // The toolkit took the bond for a single one, and added hydrogens up to the next valence.
                for (IAtom atom : bond.atoms()) {
                    atom.setImplicitHydrogenCount(0);
                    atom.setProperty(LOST_A_BOND, true);
                }
                molecule.removeBond(b);
            } else if (type > AROMATIC) {
                molecule.getBond(b).setProperty(Molecules.QUERY_BOND, true);
            }
        }
        return new Parsed(molecule, datives);
    }
}
