package dev.neo4jsip.proof;

import java.util.Locale;

/** A model is past the limit for a proof. Nothing of it has been written. */
public final class ModelTooLargeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    ModelTooLargeException(long mostTerms) {
        super(String.format(Locale.ROOT, "The model is too large: a proof's model may have %,d terms", mostTerms));
    }
}
