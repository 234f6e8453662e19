package dev.neo4jsip.formats;

import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.chem.molecule.Parsed;
import dev.neo4jsip.chem.molecule.Parsed.Dative;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.io.DefaultChemObjectReader;
import org.openscience.cdk.io.MDLV2000Reader;
import org.openscience.cdk.io.MDLV3000Reader;
import org.openscience.cdk.silent.SilentChemObjectBuilder;

/** SDF and molfiles. The Chemistry Development Kit gets each record's connection table, with only bond types that it knows. */
final class SdfReader implements GraphReader {
    private static final String END_OF_RECORD = "$$$$";
    private static final String END_OF_TABLE = "M  END";
    private static final int HEADER_LINES = 3;
    private static final Pattern COUNTS = Pattern.compile("[ \\d]{5}\\d[ \\d]*([Vv][23]000)?\\s*");
    // In both, group 1 is the bond's type.
    private static final Pattern V2000_BOND = Pattern.compile("[ \\d]{6}([ \\d]{3}).*");
    private static final Pattern V3000_BOND = Pattern.compile("M  V30 +\\d+ +(\\d+) +\\d+ +\\d+.*");
    private static final int AROMATIC = 4;
    private static final int DATIVE = 9;
    private static final int HYDROGEN_BOND = 10;

    private final Set<String> noted = new HashSet<>();

    @Override
    public @Nullable FileGraph read(Lines lines) {
        lines.allowLatin1();
        while (!lines.isAtEnd()) {
            List<String> record = new ArrayList<>();
            for (String line = lines.nextVerbatim();
                    line != null && !line.startsWith(END_OF_RECORD);
                    line = lines.nextVerbatim()) {
                record.add(line);
            }
            if (!record.stream().allMatch(String::isBlank)) {
                try {
                    return toGraph(record, lines);
                } catch (CDKException | IOException | RuntimeException e) {
                    Molecules.reject(lines, "the molecule that ends here cannot be read: " + InvalidMolecule.cause(e));
                }
            }
        }
        return null;
    }

    private FileGraph toGraph(List<String> record, Lines lines) throws CDKException, IOException {
        int end = endOfTable(record);
        int counts = countsLine(record.subList(0, end));
        List<String> table = new ArrayList<>();
        for (int i = counts; i <= end; i++) {
            // The line after an alias is its text, which may be empty.
            if (!record.get(i).isBlank() || record.get(i - 1).startsWith("A  ")) {
                table.add(record.get(i));
            }
        }
        boolean isV3000 = table.get(0).contains("3000") && table.get(1).startsWith("M  V30");
        List<Integer> types = simplifyBonds(table, isV3000);
        StringReader text = new StringReader("molecule\n\n\n" + String.join("\n", table) + "\n");
        try (DefaultChemObjectReader reader = isV3000 ? new MDLV3000Reader(text) : new MDLV2000Reader(text)) {
            IAtomContainer molecule =
                    reader.read(SilentChemObjectBuilder.getInstance().newAtomContainer());
            String title = title(record.subList(0, counts));
            return Molecules.toStandardGraph(
                    restoreBonds(molecule, types, lines), title.isEmpty() ? lines.stem() : title);
        }
    }

    private static int endOfTable(List<String> record) {
        int end = -1;
        for (int i = 0; i < record.size() && !(end >= 0 && record.get(i).startsWith(">")); i++) {
            if (record.get(i).startsWith(END_OF_TABLE)) {
                if (end >= 0) {
                    throw new IllegalArgumentException("it is several molecules with no '$$$$' line between them");
                }
                end = i;
            }
        }
        if (end < 0) {
            throw new IllegalArgumentException("it has no 'M  END' line, so the file is cut short or not SDF");
        }
        return end;
    }

    /** It belongs on the fourth line, but blank lines get added and lost. A title may be a number, so a version counts most. */
    private static int countsLine(List<String> record) {
        int withoutVersion = -1;
        for (int i = 0; i < record.size(); i++) {
            Matcher counts = COUNTS.matcher(record.get(i));
            if (counts.matches() && counts.group(1) != null) {
                return i;
            }
            if (counts.matches() && withoutVersion < 0 && i >= HEADER_LINES) {
                withoutVersion = i;
            }
        }
        if (withoutVersion < 0
                && (record.size() <= HEADER_LINES || record.get(HEADER_LINES).isBlank())) {
            throw new IllegalArgumentException("it has no line with the counts of atoms and bonds");
        }
        return withoutVersion < 0 ? HEADER_LINES : withoutVersion;
    }

    private static String title(List<String> header) {
        if (header.size() == HEADER_LINES) {
            return header.get(0).strip();
        }
        // The line that names the program is indented.
        return header.stream()
                .filter(line -> !line.isBlank())
                .findFirst()
                .filter(line -> !line.startsWith("  "))
                .orElse("")
                .strip();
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

    private Parsed restoreBonds(IAtomContainer molecule, List<Integer> types, Lines lines) {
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
                bond.atoms().forEach(atom -> atom.setImplicitHydrogenCount(0));
                molecule.removeBond(b);
                noteOnce(lines, type == DATIVE ? "dative bonds read as SINGLE" : "hydrogen bonds left out");
            } else if (type > AROMATIC) {
                molecule.getBond(b).setProperty(Molecules.QUERY_BOND, true);
                noteOnce(lines, "query bonds read as edges without a label");
            }
        }
        return new Parsed(molecule, datives);
    }

    private void noteOnce(Lines lines, String phrase) {
        if (noted.add(phrase)) {
            lines.note(phrase);
        }
    }
}
