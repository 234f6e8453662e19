package dev.neo4jsip.chem.molecule;

import dev.neo4jsip.chem.molecule.Parsed.Dative;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.smiles.SmilesParser;

/** One SMILES string, read by the Chemistry Development Kit, and RDKit's arrows for dative bonds. */
public final class Smiles {
    private static final Pattern TOKEN = Pattern.compile("\\[[^\\]]*+]|Cl|Br|->|<-|%\\d\\d|.");

    // It keeps no state, and making one searches the class path for a logger, which costs ten times a parse.
    private static final SmilesParser PARSER = new SmilesParser(SilentChemObjectBuilder.getInstance());

    private record OpenRing(int atom, int token, boolean isDative) {}

    private Smiles() {}

    public static Parsed parse(String smiles) throws CDKException {
        List<Dative> datives = new ArrayList<>();
        String plain = smiles.contains("->") || smiles.contains("<-") ? withoutDatives(smiles, datives) : smiles;
        return new Parsed(PARSER.parseSmiles(plain), datives);
    }

    public static List<String> tokens(String smiles) {
        return TOKEN.matcher(smiles).results().map(MatchResult::group).toList();
    }

    /** The text of each atom, by position. */
    public static List<String> atomTokens(String smiles) {
        return tokens(smiles).stream().filter(Smiles::isAtom).toList();
    }

    public static boolean isAtom(String token) {
        return token.startsWith("[") || token.equals("*") || Character.isLetter(token.charAt(0));
    }

    private static String withoutDatives(String smiles, List<Dative> datives) {
        List<String> kept = new ArrayList<>();
        Deque<Integer> branches = new ArrayDeque<>();
        Map<String, OpenRing> rings = new HashMap<>();
        int atoms = 0;
        int current = -1;
        boolean isDative = false;
        for (String token : tokens(smiles)) {
            if (current >= 0 && (token.equals("->") || token.equals("<-"))) {
                isDative = true;
                continue;
            }
            kept.add(token);
            int last = kept.size() - 1;
            if (isAtom(token)) {
                if (isDative) {
                    datives.add(new Dative(current, atoms));
                    kept.set(last, "." + token);
                }
                current = atoms++;
            } else if (token.matches("%?\\d+")) {
                OpenRing ring = rings.remove(token);
                if (ring == null) {
                    rings.put(token, new OpenRing(current, last, isDative));
                } else if (isDative || ring.isDative()) {
                    datives.add(new Dative(ring.atom(), current));
                    kept.set(ring.token(), "");
                    kept.set(last, "");
                }
            } else if (isDative) {
                break;
            } else if (token.equals("(")) {
                branches.push(current);
            } else if (token.equals(")") && !branches.isEmpty()) {
                current = branches.pop();
            }
            isDative = false;
        }
        if (isDative) {
            throw new IllegalArgumentException("a dative bond leads to no atom");
        }
        return String.join("", kept);
    }
}
