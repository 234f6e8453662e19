package dev.neo4jsip.testing;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Scales a property's tries by {@code -Dsip.tries.percent}, since mutation testing runs it once for each mutant. */
public final class FewerTries implements AroundPropertyHook {
    public static int of(int tries) {
        return Math.max(1, tries * Integer.getInteger("sip.tries.percent", 100) / 100);
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        context.attributes().tries().ifPresent(tries -> context.attributes().setTries(of(tries)));
        return property.execute();
    }
}
