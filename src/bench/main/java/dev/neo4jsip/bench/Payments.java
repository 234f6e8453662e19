package dev.neo4jsip.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;

/** A seeded graph of accounts and timed payments. */
final class Payments {
    private static final int PAYMENTS_PER_ACCOUNT = 5;
    private static final int COMMUNITY = 100;
    private static final int SECONDS_PER_YEAR = 365 * 24 * 3600;

    static final int FEWEST = PAYMENTS_PER_ACCOUNT * COMMUNITY;

    private Payments() {}

    /** Most payments stay within a community, and a few accounts in each receive more than the others. */
    static BulkLoader generate(Path home, int payments) throws IOException {
        Random random = new Random(1);
        int accounts = payments / PAYMENTS_PER_ACCOUNT / COMMUNITY * COMMUNITY;
        BulkLoader loader = new BulkLoader(home, "", ",at:datetime");
        for (int account = 0; account < accounts; account++) {
            loader.node(account, "Account", "");
        }
        for (int made = 0; made < payments; ) {
            int from = random.nextInt(accounts);
            int to = random.nextDouble() < 0.7
                    ? from / COMMUNITY * COMMUNITY + (int) (COMMUNITY * Math.pow(random.nextDouble(), 1.5))
                    : random.nextInt(accounts);
            if (from != to) {
                Instant at = Instant.parse("2026-01-01T00:00:00Z").plusSeconds(random.nextInt(SECONDS_PER_YEAR));
                loader.relationship(from, to, "PAID", "," + at);
                made++;
            }
        }
        return loader;
    }
}
