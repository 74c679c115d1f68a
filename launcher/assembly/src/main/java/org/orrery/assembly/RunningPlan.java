package org.orrery.assembly;

/** The service through which a running system gives its plan, with every update so far. Any thread may call it. */
@FunctionalInterface
public interface RunningPlan {
    Plan plan();
}
