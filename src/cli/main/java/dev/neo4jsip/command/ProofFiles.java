package dev.neo4jsip.command;

import dev.neo4jsip.scan.TimedOutException;
import java.io.BufferedWriter;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.BiFunction;

/** {@code NAME.opb} and {@code NAME.pbp}, which exist only once both are whole. */
public final class ProofFiles {
    public final Path model;
    public final Path proof;

    public ProofFiles(Path name) {
        model = Path.of(name + ".opb");
        proof = Path.of(name + ".pbp");
    }

    /**
     * Runs what writes the model and the proof, and adds their names to its result. After a time-out the status is unknown. An
     * earlier proof of that name would pass for this one's, so it goes unless the question is refused.
     */
    SolveResult write(BiFunction<Writer, Writer, SolveResult> prover) {
        try {
            try {
                return writeWhole(prover);
            } catch (TimedOutException e) {
                removeEarlier();
                return new SolveResult(SolveResult.Status.UNKNOWN);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            } finally {
                Files.deleteIfExists(draftOf(model));
                Files.deleteIfExists(draftOf(proof));
            }
        } catch (IOException e) {
            throw new IllegalArgumentException(model + " and " + proof + " could not be written: " + e, e);
        }
    }

    private SolveResult writeWhole(BiFunction<Writer, Writer, SolveResult> prover) throws IOException {
        SolveResult result;
        try (Writer modelText = new BufferedWriter(replacing(open(model)));
                Writer proofText = open(proof)) {
            result = prover.apply(modelText, proofText);
        }
        Files.move(draftOf(model), model, StandardCopyOption.ATOMIC_MOVE);
        Files.move(draftOf(proof), proof, StandardCopyOption.ATOMIC_MOVE);
        return result.with("model", model.toString()).with("proof", proof.toString());
    }

    private Writer replacing(Writer draft) {
        return new FilterWriter(draft) {
            private boolean hasBegun;

            @Override
            public void write(char[] text, int from, int length) throws IOException {
                if (!hasBegun) {
                    hasBegun = true;
                    removeEarlier();
                }
                super.write(text, from, length);
            }
        };
    }

    private void removeEarlier() throws IOException {
        Files.deleteIfExists(proof);
        Files.deleteIfExists(model);
    }

    private static Writer open(Path file) throws IOException {
        // For Ctrl-C.
        draftOf(file).toFile().deleteOnExit();
        return Files.newBufferedWriter(draftOf(file));
    }

    private static Path draftOf(Path file) {
        return Path.of(file + ".part");
    }
}
