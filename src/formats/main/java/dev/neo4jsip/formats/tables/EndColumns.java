package dev.neo4jsip.formats.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Two columns whose names say that they are the ends of an edge. A lower rank is a surer sign. */
record EndColumns(int from, int to, Naming naming, int rank) {
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern IDENTIFIER =
            Pattern.compile("(node|vertex|account|acct|acc|user|address|iban)?(id|no|number|key)?");
    private static final Pattern NO_VERTEX = Pattern.compile(
            ".*(date|time|year|amount|balance|currency|weight|value|score|type|label).*|at|ts|lat|lon|lng|port");
    private static final int MOST_COLUMNS = 1000;

    /** Words for the two ends, which may stand before or after a stem that both names share. */
    enum Naming {
        PLAIN(0, "source from src", "target to dst dest destination tgt trg"),
        ROLES(
                1,
                "sender payer payor debtor remitter originator origin orig caller citing follower buyer lender parent subject",
                "receiver recipient payee creditor beneficiary destination dest callee cited followee followed seller"
                        + " borrower child object"),
        LOOSE(2, "source from src start node1 vertex1 head", "target to dst dest destination end node2 vertex2 tail"),
        NUMBERED(3, "1 a u i x", "2 b v j y");

        private final int rank;
        private final String fromWords;
        private final String toWords;

        Naming(int rank, String fromWords, String toWords) {
            this.rank = rank;
            this.fromWords = fromWords;
            this.toWords = toWords;
        }
    }

    /** A name without its case and punctuation. */
    static String key(String name) {
        return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** The first column with one of these keys, or -1. */
    static int find(List<String> header, Set<String> keys) {
        return IntStream.range(0, header.size())
                .filter(c -> keys.contains(key(header.get(c))))
                .findFirst()
                .orElse(-1);
    }

    static @Nullable EndColumns best(List<String> header) {
        List<EndColumns> pairs = candidates(header);
        return pairs.isEmpty() ? null : pairs.get(0);
    }

    /** The surest first. */
    static List<EndColumns> candidates(List<String> header) {
        List<String> keys =
                header.stream().limit(MOST_COLUMNS).map(EndColumns::key).toList();
        List<EndColumns> pairs = new ArrayList<>();
        for (Naming naming : Naming.values()) {
            String[] fromWords = naming.fromWords.split(" ", -1);
            String[] toWords = naming.toWords.split(" ", -1);
            for (int from = 0; from < keys.size(); from++) {
                for (int w = 0; w < fromWords.length; w++) {
                    String stem = stem(keys.get(from), fromWords[w]);
                    if (stem == null || NO_VERTEX.matcher(stem).matches()) {
                        continue;
                    }
                    for (int t = 0; t < toWords.length; t++) {
                        if (naming != Naming.NUMBERED || t == w) {
                            addPairs(keys, from, stem, toWords[t], naming, pairs);
                        }
                    }
                }
            }
        }
        return pairs.stream()
                .distinct()
                .sorted(Comparator.comparingInt(EndColumns::rank))
                .toList();
    }

    private static void addPairs(
            List<String> keys, int from, String stem, String toWord, Naming naming, List<EndColumns> pairs) {
        boolean isId = IDENTIFIER.matcher(stem).matches();
        if (naming == Naming.NUMBERED && !stem.isEmpty() && stem.chars().noneMatch(Character::isLetter)) {
            return;
        }
        for (int to = 0; to < keys.size(); to++) {
            String other = stem(keys.get(to), toWord);
            if (to != from
                    && other != null
                    && (other.equals(stem) || (isId && IDENTIFIER.matcher(other).matches()))) {
                int stemRank = stem.isEmpty() ? 0 : isId ? 1 : stem.equals("name") ? 2 : 3;
                int rank = naming == Naming.NUMBERED
                        ? 100 + stemRank
                        : (stemRank < 2 ? 0 : 10 * stemRank) + 2 * naming.rank + Math.min(1, stemRank);
                pairs.add(new EndColumns(from, to, naming, rank));
            }
        }
    }

    private static @Nullable String stem(String key, String word) {
        if (key.startsWith(word)) {
            return key.substring(word.length());
        }
        return key.endsWith(word) ? key.substring(0, key.length() - word.length()) : null;
    }
}
