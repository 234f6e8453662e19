package dev.neo4jsip.neo4j.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.TokenRead;
import org.neo4j.internal.kernel.api.security.AccessMode;

/** Whether an access mode hides anything. The two server lines ask that of properties in different ways. */
final class ReadAccess {
    private static final int ANY_TOKEN = -1;
    private static final @Nullable Method NODE_PROPERTIES = find("allowsTraverseAndReadAllMatchingNodeProperties");
    private static final @Nullable Method RELATIONSHIP_PROPERTIES =
            find("allowsTraverseAndReadAllMatchingRelProperties");

    private ReadAccess() {}

    static boolean isUnrestricted(AccessMode mode, TokenRead tokens, Collection<String> namedKeys) {
        if (!mode.allowsTraverseAllLabels() || !mode.allowsTraverseAllRelTypes()) {
            return false;
        }
        // Internal tokens can leave holes in the numbering, so the keys that a call reads are added by name.
        IntArrayList keys = IntArrayList.wrap(range(0, tokens.propertyKeyCount()));
        for (String name : namedKeys) {
            int key = tokens.propertyKey(name);
            if (key >= tokens.propertyKeyCount()) {
                keys.add(key);
            }
        }
        if (NODE_PROPERTIES == null || RELATIONSHIP_PROPERTIES == null) {
            return readsEachKeyEverywhere(mode, keys);
        }
        try {
            return (Boolean) NODE_PROPERTIES.invoke(mode, range(ANY_TOKEN, tokens.labelCount()), keys.toIntArray())
                    && (Boolean) RELATIONSHIP_PROPERTIES.invoke(
                            mode, range(ANY_TOKEN, tokens.relationshipTypeCount()), keys.toIntArray());
        } catch (ReflectiveOperationException inDoubt) {
            return false;
        }
    }

    private static boolean readsEachKeyEverywhere(AccessMode mode, IntArrayList keys) {
        boolean reads = !mode.hasTraversePropertyRules() && !mode.hasPropertyReadRules();
        for (int i = 0; reads && i < keys.size(); i++) {
            int key = keys.getInt(i);
            reads = mode.allowsReadPropertyAllLabels(key)
                    && !mode.disallowsReadPropertyForSomeLabel(key)
                    && mode.allowsReadPropertyAllRelTypes(key);
        }
        return reads;
    }

    private static int[] range(int from, int to) {
        int[] tokens = new int[to - from];
        Arrays.setAll(tokens, i -> from + i);
        return tokens;
    }

    private static @Nullable Method find(String name) {
        try {
            return AccessMode.class.getMethod(name, int[].class, int[].class);
        } catch (NoSuchMethodException olderServer) {
            return null;
        }
    }
}
