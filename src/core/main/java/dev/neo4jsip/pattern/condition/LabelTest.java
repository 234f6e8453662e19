package dev.neo4jsip.pattern.condition;

import java.util.Set;

/** A test on labels within a condition. Its one implementation is {@code LabelExpression}, in the package above. */
public interface LabelTest {
    boolean accepts(Set<String> labels);
}
