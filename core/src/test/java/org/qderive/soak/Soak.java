package org.qderive.soak;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.AroundTryHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import net.jqwik.api.lifecycle.TryLifecycleContext;

/** Under the profile {@code soak}, gives every property a hundred times its tries, from the seed of the run. */
public final class Soak implements AroundPropertyHook, AroundTryHook {
    private static final int FACTOR = 100;
    private static final Long SEED = Long.getLong("soak.seed");

    /** A property that has had its usual tries stops after this time. */
    private static final Duration PATIENCE = Duration.ofSeconds(Integer.getInteger("soak.seconds", Integer.MAX_VALUE));

    private int usual;
    private int tried;
    private Instant start = Instant.now();

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
            throws Throwable {
        if (SEED == null || context.targetMethod().getParameterCount() == 0) {
            return property.execute();
        }
        PropertyAttributes attributes = context.attributes();
        usual = attributes.tries().orElseThrow();
        tried = 0;
        start = Instant.now();
        attributes.setTries(FACTOR * usual);
        attributes.setSeed(
                Long.toString(SEED * 31 + context.targetMethod().getName().hashCode()));
        PropertyExecutionResult result = property.execute();
        System.out.printf("-Dsoak.seed=%d: %s, %d tries, %s%n", SEED, context.extendedLabel(), tried, result.status());
        return result;
    }

    @Override
    public TryExecutionResult aroundTry(TryLifecycleContext context, TryExecutor attempt, List<Object> parameters) {
        TryExecutionResult result = attempt.execute(parameters);
        boolean enough = SEED != null && ++tried >= usual && Instant.now().isAfter(start.plus(PATIENCE));
        return enough && result.isSatisfied() ? TryExecutionResult.satisfied(true) : result;
    }
}
