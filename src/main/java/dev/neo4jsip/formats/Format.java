package dev.neo4jsip.formats;

import java.util.Locale;

/** The graph file formats. A format's name, in lower case, is also its file extension. */
public enum Format {
    GFU,
    GFD,
    GEU,
    GED,
    LAD,
    TVE;

    GraphReader reader() {
        return switch (this) {
            case GFU -> new GfuReader(false, false);
            case GFD -> new GfuReader(true, false);
            case GEU -> new GfuReader(false, true);
            case GED -> new GfuReader(true, true);
            case LAD -> new LadReader();
            case TVE -> new TveReader();
        };
    }

    /** Nothing in a directed file tells it from an undirected one, so only its name or {@code --format} can. */
    boolean isDetectable() {
        return this != GFD && this != GED;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
