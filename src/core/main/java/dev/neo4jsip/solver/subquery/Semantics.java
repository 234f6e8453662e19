package dev.neo4jsip.solver.subquery;

import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.values.StoredEntity;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a subquery leaves to the compiler of the conditions around it. */
public interface Semantics {
    Function<Frame, @Nullable Object> compile(Expression expression);

    /** By number, the types that a test accepts. */
    boolean[] types(LabelExpression test);

    /** An element as a condition sees it. */
    StoredEntity entity(boolean isNode, int element);
}
