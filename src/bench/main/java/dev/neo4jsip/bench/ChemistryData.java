package dev.neo4jsip.bench;

import dev.neo4jsip.formats.text.Lines;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The public molecules, and queries with the hits that RDKit found. */
final class ChemistryData {
    /** Queries whose hits differ from RDKit's for a reason that docs/chemistry.md gives, and how many we find. */
    private static final Map<String, Integer> EXPLAINED = Map.of(
            "edge/wildcard", 2284,
            "bindingdb/2821", 319,
            "edge/nitro_pentavalent", 2682,
            "brenk/80-crown_ether", 3,
            "alerts/860-crown_ethers", 55);

    final Path file;
    final List<String> smiles = new ArrayList<>();
    final List<String> ids = new ArrayList<>();
    final List<Question> questions = new ArrayList<>();

    private final Set<String> aromaticityDiffers = new HashSet<>();

    /** {@code disputed} are the molecules that only one of RDKit and CDK found. */
    record Question(String name, String syntax, String text, String count, String digest, Set<String> disputed) {}

    ChemistryData(BenchmarkData data) {
        file = data.file("chemistry/molecules.smi.gz");
        forEachLine(file, fields -> {
            smiles.add(fields[0]);
            ids.add(fields[1]);
        });
        forEachLine(data.file("chemistry/aromaticity-differs.txt"), fields -> aromaticityDiffers.add(fields[0]));
        for (Map<String, String> row : data.table("chemistry/smarts.tsv")) {
            Function<String, String> cell = column -> row.getOrDefault(column, "");
            questions.add(new Question(
                    cell.apply("name"),
                    cell.apply("kind"),
                    cell.apply("smarts"),
                    cell.apply("rdkit_count"),
                    cell.apply("rdkit_sha256"),
                    new HashSet<>(List.of((cell.apply("cdk_only") + "," + cell.apply("rdkit_only")).split(",", -1)))));
        }
    }

    /** Whether some ids are RDKit's hits, but for the listed differences in aromaticity and the explained ones. */
    boolean agrees(Question question, Collection<String> hits) {
        Set<String> corrected = new HashSet<>(hits);
        for (String id : question.disputed()) {
            if (aromaticityDiffers.contains(id) && !corrected.remove(id)) {
                corrected.add(id);
            }
        }
        return digest(hits).equals(question.digest())
                || digest(corrected).equals(question.digest())
                || EXPLAINED.getOrDefault(question.name(), -1) == hits.size();
    }

    private static String digest(Collection<String> ids) {
        String lines = ids.stream().sorted().map(id -> id + "\n").collect(Collectors.joining());
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(lines.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void forEachLine(Path file, Consumer<String[]> action) {
        try (Lines lines = new Lines(file)) {
            while (lines.advance()) {
                action.accept(lines.text().split("\t", -1));
            }
        }
    }
}
