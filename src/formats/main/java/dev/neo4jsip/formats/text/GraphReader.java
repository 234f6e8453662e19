package dev.neo4jsip.formats.text;

import dev.neo4jsip.formats.FileGraph;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The parser of one format. */
public interface GraphReader {
    /** How well the head of a file fits a format. */
    enum Fit {
        /** Only reading the file can tell. */
        UNKNOWN,
        LIKELY,
        CERTAIN;

        public static Fit bySignature(Head head, Pattern signature) {
            return head.announces(signature) ? CERTAIN : UNKNOWN;
        }
    }

    default Fit fit(Head head) {
        return Fit.UNKNOWN;
    }

    /** The next graph, or null at the end of the file. */
    @Nullable
    FileGraph read(Lines lines);
}
