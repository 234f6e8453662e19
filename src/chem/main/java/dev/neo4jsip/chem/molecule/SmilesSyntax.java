package dev.neo4jsip.chem.molecule;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openscience.cdk.config.Elements;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtomContainer;

/** Finds what CDK would take for SMILES and read as something else, which in a query is most likely SMARTS. */
public final class SmilesSyntax {
    private static final Pattern ATOM = Pattern.compile(
            "Cl|Br|[BCNOPSFIbcnops*]|\\[\\d*(?<symbol>\\*|[A-Z][a-z]?|se|as|te|[bcnops])(@@?|@[A-Z]{2}\\d+)?(H\\d*)?([+-]+\\d*)?(:\\d+)?]");
    private static final Pattern BOND_OR_BRANCH = Pattern.compile("[-=#$:/\\\\.()]|%?\\d+|->|<-");

    /** {@code position} counts characters from 1. */
    public record Token(String text, int position) {}

    private SmilesSyntax() {}

    /** The first token that is no part of SMILES, if there is one. */
    public static Optional<Token> firstForeignToken(String smiles) {
        return tokens(smiles).stream().filter(token -> !isSmiles(token.text())).findFirst();
    }

    /** The first aromatic atom outside a ring, if there is one. The SMILES must be readable. */
    public static Optional<Token> firstAromaticChainAtom(String smiles) {
        IAtomContainer molecule;
        try {
            molecule = Smiles.parse(smiles).molecule();
        } catch (CDKException e) {
            throw new InvalidMolecule(smiles, e);
        }
        List<Token> atoms = tokens(smiles).stream()
                .filter(token -> Smiles.isAtom(token.text()))
                .toList();
        return IntStream.range(0, atoms.size())
                .filter(at -> molecule.getAtom(at).isAromatic()
                        && !molecule.getAtom(at).isInRing())
                .mapToObj(atoms::get)
                .findFirst();
    }

    private static boolean isSmiles(String token) {
        if (!Smiles.isAtom(token)) {
            return BOND_OR_BRANCH.matcher(token).matches();
        }
        Matcher atom = ATOM.matcher(token);
        if (!atom.matches()) {
            return false;
        }
        String symbol = atom.group("symbol");
        return symbol == null || symbol.equals("*") || Elements.ofString(symbol) != Elements.Unknown;
    }

    private static List<Token> tokens(String smiles) {
        List<Token> tokens = new ArrayList<>();
        int position = 1;
        for (String text : Smiles.tokens(smiles)) {
            tokens.add(new Token(text, position));
            position += text.length();
        }
        return tokens;
    }
}
