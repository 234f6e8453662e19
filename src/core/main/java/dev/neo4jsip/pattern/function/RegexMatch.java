package dev.neo4jsip.pattern.function;

import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.condition.Work;
import dev.neo4jsip.pattern.values.Values;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * The operator {@code =~}. Java's matcher cannot be interrupted, so the text that it reads reports the work. Each instance keeps
 * the expression that it compiled last; all are equal.
 */
public final class RegexMatch implements Callee.Pure {
    private static final int READS_PER_STEP = 16;
    /** Always matches. With transparent bounds it asks for the text's length, and so is seen. */
    private static final String PROBE = "(?=)";

    private static final Pattern ALLOWS_COMMENTS = Pattern.compile("\\(\\?[a-zA-Z]*x");

    private record Compiled(String regex, Pattern pattern) {}

    private volatile @Nullable Compiled last;

    private static final class WatchedText implements CharSequence {
        private final String text;
        private final Work work;
        private int reads;

        WatchedText(String text, Work work) {
            this.text = text;
            this.work = work;
        }

        private String read() {
            if (++reads % READS_PER_STEP == 0) {
                work.steps(1);
            }
            return text;
        }

        @Override
        public int length() {
            return read().length();
        }

        @Override
        public char charAt(int index) {
            return read().charAt(index);
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return read().subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }

    @Override
    public @Nullable Object apply(List<@Nullable Object> operands, Work work) {
        if (!(operands.get(0) instanceof String text) || !(operands.get(1) instanceof String regex)) {
            return null;
        }
        try {
            return compiled(regex, work)
                    .matcher(new WatchedText(text, work))
                    .useTransparentBounds(true)
                    .matches();
        } catch (PatternSyntaxException e) {
            return failure(regex, e);
        } catch (StackOverflowError e) {
            // The matcher recurses for each repetition of a group, and has no limit of its own.
            return new Failure(Values.describe(regex) + " repeats a group too often on a text of " + text.length()
                    + " characters; repeat a class such as [ab]* instead");
        }
    }

    /** Null if it is a regular expression. */
    public @Nullable Failure check(String regex, Work work) {
        try {
            compiled(regex, work);
            return null;
        } catch (PatternSyntaxException e) {
            return failure(regex, e);
        }
    }

    private static Failure failure(String regex, PatternSyntaxException syntax) {

        return new Failure(Values.describe(regex) + " is not a regular expression: " + syntax.getDescription());
    }

    private Pattern compiled(String regex, Work work) {
        Compiled known = last;
        if (known == null || !known.regex().equals(regex)) {
            work.accept(regex.length());
            if (regex.contains("#") && ALLOWS_COMMENTS.matcher(regex).find()) {
                throw new PatternSyntaxException("# together with the flag (?x) is not supported", regex, -1);
            }
            known = new Compiled(regex, Pattern.compile(withProbes(regex)));
            last = known;
        }
        return known.pattern();
    }

    /** Puts a probe before all that can match without reading, since {@code (|)(|)(|)...} takes exponential time too. */
    private static String withProbes(String regex) {
        // A quantifier at the start must stay an error.
        StringBuilder probed = new StringBuilder(regex.isEmpty() || "*+?".indexOf(regex.charAt(0)) >= 0 ? "" : PROBE);
        int openClasses = 0;
        boolean followsQuantifier = false;
        int at = 0;
        while (at < regex.length()) {
            char c = regex.charAt(at);
            int end = endOfToken(regex, at, openClasses > 0);
            boolean mayBeEmpty = "(^$".indexOf(c) >= 0
                    || (c == '{' && followsQuantifier)
                    || (c == '\\' && end > at + 1 && "bBAGzZk123456789".indexOf(regex.charAt(at + 1)) >= 0);
            probed.append(mayBeEmpty && openClasses == 0 ? PROBE : "").append(regex, at, end);
            followsQuantifier = "{*+?".indexOf(c) >= 0;
            openClasses += c == '[' ? 1 : c == ']' && openClasses > 0 ? -1 : 0;
            at = end;
        }
        return probed.toString();
    }

    private static int endOfToken(String regex, int at, boolean inClass) {
        if (regex.startsWith("\\Q", at)) {
            return after(regex, "\\E", at + 2);
        }
        if (regex.charAt(at) == '\\') {
            boolean hasBraces = regex.startsWith("{", at + 2) && "pPxN".indexOf(regex.charAt(at + 1)) >= 0;
            return hasBraces
                    ? after(regex, "}", at)
                    : Math.min(regex.length(), at + (regex.startsWith("\\c", at) ? 3 : 2));
        }
        if (regex.charAt(at) == '[') {
            // A bracket that comes first in a class stands for itself.
            int first = regex.startsWith("^", at + 1) ? at + 2 : at + 1;
            return regex.startsWith("]", first) ? first + 1 : first;
        }
        return regex.charAt(at) == '{' && !inClass ? after(regex, "}", at) : at + 1;
    }

    private static int after(String regex, String closing, int from) {
        int at = regex.indexOf(closing, from);
        return at < 0 ? regex.length() : at + closing.length();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RegexMatch;
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return "=~";
    }
}
