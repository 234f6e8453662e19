package dev.neo4jsip.scan;

import dev.neo4jsip.pattern.Pattern;
import org.jspecify.annotations.Nullable;

/** One match, by the ids that its elements were added with. */
public interface MatchIds {
    /** The id of an element of an {@code OPTIONAL MATCH} that found nothing. */
    long ABSENT = Long.MIN_VALUE;

    /** The expansion that was matched, whose positions the other methods take. */
    Pattern pattern();

    /** The key of its graph. */
    @Nullable
    Object key();

    long nodeId(int patternNode);

    /** One valid choice, where parallel relationships allow several. */
    long relationshipId(int patternRelationship);

    /** With {@code Parallel.ALL}, every relationship that takes this one's part in some choice. Otherwise just that of this choice. */
    long[] relationshipIds(int patternRelationship);
}
