package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.chem.molecule.Parsed;
import dev.neo4jsip.chem.molecule.Smiles;
import dev.neo4jsip.chem.molecule.SmilesSyntax;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FilePatterns;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.pattern.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtom;

/**
 * A SMILES string as a pattern. The charges and isotopes that it writes are required. Data without charges is not in standard
 * form either, so there the pattern is the elements and bonds as they are written.
 */
public final class SmilesQuery {
    private final String smiles;
    private final FileGraph written;
    private final FileGraph standard;
    private final List<Map<String, Object>> required = new ArrayList<>();

    /** Throws {@link IllegalArgumentException} for a string whose question a pattern cannot ask. */
    public SmilesQuery(String text, Consumer<String> warn) {
        String[] words = text.strip().split("\\s+", 2);
        smiles = words[0];
        if (words.length > 1) {
            if (words[1].startsWith("|")) {
                throw refusal("its CXSMILES extension would be dropped");
            }
            warn.accept(Lines.quote(words[1]) + " follows a space, so it is a name and no part of the query.");
        }
        SmilesSyntax.firstForeignToken(smiles).ifPresent(token -> {
            throw notSmiles(token.text());
        });
        Parsed parsed;
        try {
            written = Molecules.toGraph(Smiles.parse(smiles), smiles);
            standard = Molecules.ofSmiles(smiles, smiles);
            parsed = Smiles.parse(smiles);
        } catch (CDKException e) {
            throw new InvalidMolecule(smiles, e);
        }
        if (SmilesSyntax.firstAromaticChainAtom(smiles).isPresent()) {
            throw refusal("an aromatic atom outside a ring is SMARTS; write the whole ring");
        }
        List<String> atoms = Smiles.atomTokens(smiles);
        for (int a = 0; a < atoms.size(); a++) {
            addAtom(parsed.molecule().getAtom(a), atoms.get(a));
        }
        if (smiles.matches(".*[@/\\\\].*")) {
            warn.accept("stereochemistry is not compared, so " + Lines.quote(smiles) + " finds every stereoisomer.");
        }
        if (atoms.stream().anyMatch(atom -> atom.matches(".*H(?![a-z]).*"))) {
            warn.accept(
                    "hydrogens are not compared, so another atom may stand where " + Lines.quote(smiles) + " has one.");
        }
    }

    private void addAtom(IAtom atom, String token) {
        if (Parsed.element(atom) == 1) {
            if (atom.getMassNumber() != null || Parsed.charge(atom) != 0) {
                throw refusal("hydrogens are left out of molecules, so " + token + " cannot be looked for");
            }
            return;
        }
        Map<String, Object> properties =
                new TreeMap<>(standard.vertexProperties().of(required.size()));
        if (!token.contains("+") && !token.contains("-")) {
            properties.remove(Molecules.CHARGE, 0L);
        }
        required.add(properties);
    }

    private IllegalArgumentException notSmiles(String token) {
        return refusal(
                Lines.quote(token) + " is not valid SMILES, and --smiles takes no SMARTS. Use solve --smarts or"
                        + " sip.chem.search, or write a choice of atoms or bonds as a Cypher pattern, such as (:C)-[:SINGLE]-(:F|Cl)");
    }

    private IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException("Cannot search for " + Lines.quote(smiles) + ": " + reason);
    }

    /** Whether data without charges gets another question. */
    public boolean dependsOnCharges() {
        return required.stream().anyMatch(properties -> !properties.isEmpty());
    }

    public String warningWithoutCharges() {
        return "some or all of the data has no charges or isotopes, so there " + Lines.quote(smiles)
                + " is matched by its elements and bonds alone. Use or import the SMILES or SDF files to compare them.";
    }

    /** The labels of the atoms with a charge or isotope to compare, where {@code %} is any label. */
    public Set<String> chargedElements() {
        Set<String> elements = new TreeSet<>();
        for (int v = 0; v < required.size(); v++) {
            if (!required.get(v).isEmpty()) {
                elements.addAll(standard.labels(v).isEmpty() ? List.of("%") : standard.labels(v));
            }
        }
        return elements;
    }

    public Pattern toPattern(boolean dataHasCharges) {
        return dataHasCharges ? FilePatterns.toPattern(standard, required::get) : written.toPattern();
    }

    /** The map form, for a procedure. */
    public Map<String, Object> toMap(boolean dataHasCharges) {
        return dataHasCharges
                ? FilePatterns.toMap(standard, required::get)
                : FilePatterns.toMap(written, vertex -> Map.of());
    }

    /** A pattern for molecules of both kinds, which takes conditions that the map form lacks. */
    public String toTextForMixedData() {
        List<String> parts = new ArrayList<>();
        List<String> conditions = new ArrayList<>();
        for (int v = 0; v < required.size(); v++) {
            String node = "v" + v;
            parts.add("(" + node
                    + standard.labels(v).stream().map(label -> ":" + label).collect(Collectors.joining()) + ")");
            required.get(v)
                    .forEach((key, value) ->
                            conditions.add("(%s.charge IS NULL OR %s.%s = %s)".formatted(node, node, key, value)));
        }
        for (int e = 0; e < standard.edgeCount(); e++) {
            String type = standard.style(e).type();
            String asWritten = written.style(e).type();
            if (type.equals(asWritten)) {
                parts.add("(v%s)-[:%s]-(v%s)".formatted(standard.from(e), type, standard.to(e)));
            } else {
                parts.add("(v%s)-[_r%s:%s|%s]-(v%s)".formatted(standard.from(e), e, type, asWritten, standard.to(e)));
                conditions.add("(v%s.charge IS NULL XOR _r%s:%s)".formatted(standard.from(e), e, type));
            }
        }
        return String.join(", ", parts) + (conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions));
    }
}
