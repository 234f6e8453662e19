package dev.neo4jsip.chem.molecule;

/** A value that is no readable molecule. The message quotes it and gives the cause. */
public final class InvalidMolecule extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 60;

    public InvalidMolecule(String message) {
        super(message);
    }

    /** From the toolkit's complaint, which is not kept as the cause since Neo4j would show only that. */
    public InvalidMolecule(String smiles, Exception complaint) {
        super(quote(smiles) + " is not valid SMILES: "
                + cause(complaint).replace("could not parse '" + smiles + "', ", "") + place(complaint));
    }

    /** The text in quotes, cut short if it is long. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** The first line of the toolkit's message, whose other lines repeat the input. */
    public static String cause(Exception complaint) {
        return String.valueOf(complaint.getMessage())
                .lines()
                .findFirst()
                .orElse("")
                .replaceFirst(":\\s*$", "");
    }

    /** The toolkit marks the place with a caret, on a line of its own. */
    private static String place(Exception complaint) {
        return String.valueOf(complaint.getMessage())
                .lines()
                .filter(line -> line.strip().equals("^"))
                .findFirst()
                .map(line -> " at position " + (line.indexOf('^') + 1))
                .orElse("");
    }
}
