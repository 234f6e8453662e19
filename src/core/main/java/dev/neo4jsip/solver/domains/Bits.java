package dev.neo4jsip.solver.domains;

/** Bitsets that live at an offset in a larger array of words. */
public final class Bits {
    private Bits() {}

    public static int words(int bits) {
        return (bits + 63) >>> 6;
    }

    public static boolean has(long[] words, int offset, int bit) {
        return (words[offset + (bit >>> 6)] & 1L << bit) != 0;
    }

    public static void set(long[] words, int offset, int bit) {
        words[offset + (bit >>> 6)] |= 1L << bit;
    }

    public static void clear(long[] words, int offset, int bit) {
        words[offset + (bit >>> 6)] &= ~(1L << bit);
    }

    /** The lowest bit of a non-zero word, as a position in the whole set. */
    public static int lowest(int wordIndex, long word) {
        return wordIndex << 6 | Long.numberOfTrailingZeros(word);
    }
}
