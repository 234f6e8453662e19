package dev.neo4jsip.neo4j.cache;

/**
 * When work on a copy is worth doing: once the fresh reads that it would have saved have cost about as much. So no series of
 * calls pays much more than twice what it would without a cache. Costs are in entities read.
 */
final class RentOrBuy {
    private static final double NEARLY = 0.9;
    // Beyond what it visits, a fresh read has to be set up.
    private static final long COST_OF_A_READ = 300;
    private static final int MOST_DOUBLINGS = 8;
    private static final int HITS_THAT_FORGIVE = 16;

    private long paid;
    private int doublings;
    private int hits;

    void pay(long work) {
        paid += COST_OF_A_READ + work;
    }

    /** {@code trifle} is a price that nobody would notice. A yes uses up what was paid. */
    boolean buys(long price, long foreseenWork, long trifle) {
        boolean isWorthIt = (double) (paid + foreseenWork + (doublings == 0 ? trifle : 0))
                >= NEARLY * (double) (price << doublings);
        paid = isWorthIt ? 0 : paid;
        return isWorthIt;
    }

    /** Work was lost, so the next attempt waits twice as long. */
    void wasted() {
        doublings = Math.min(MOST_DOUBLINGS, doublings + 1);
    }

    void hit() {
        if (++hits % HITS_THAT_FORGIVE == 0) {
            doublings = Math.max(0, doublings - 1);
        }
    }
}
