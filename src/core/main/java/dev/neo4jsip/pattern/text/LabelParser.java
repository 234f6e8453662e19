package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.LabelExpression;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Parses {@code :A:B}, {@code :A|B}, {@code :A&!(B|C)} and {@code :%}. */
final class LabelParser {
    private final TokenStream tokens;

    LabelParser(TokenStream tokens) {
        this.tokens = tokens;
    }

    /** The labels at the current position; {@link LabelExpression#any} if there are none. */
    LabelExpression optionalLabels() {
        List<LabelExpression> required = new ArrayList<>();
        while (tokens.accept(":") || (required.isEmpty() && tokens.accept("IS"))) {
            required.add(alternatives());
        }
        return required.isEmpty() ? LabelExpression.any() : LabelExpression.and(required);
    }

    private LabelExpression alternatives() {
        Set<LabelExpression> options = new HashSet<>();
        options.add(conjunction());
        while (tokens.acceptBar()) {
            tokens.accept(":");
            options.add(conjunction());
        }
        return options.size() == 1 ? options.iterator().next() : new LabelExpression.Or(Set.copyOf(options));
    }

    private LabelExpression conjunction() {
        List<LabelExpression> required = new ArrayList<>();
        do {
            required.add(tokens.nested(this::operand));
        } while (tokens.accept("&"));
        return LabelExpression.and(required);
    }

    private LabelExpression operand() {
        if (tokens.accept("!")) {
            return new LabelExpression.Not(tokens.nested(this::operand));
        }
        if (tokens.accept("%")) {
            return new LabelExpression.Wildcard();
        }
        if (tokens.accept("(")) {
            LabelExpression inner = alternatives();
            tokens.expect(")");
            return inner;
        }
        return new LabelExpression.Name(tokens.name("a label or type"));
    }
}
