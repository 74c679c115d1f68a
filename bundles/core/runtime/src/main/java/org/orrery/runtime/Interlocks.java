package org.orrery.runtime;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.orrery.connector.Interlock;
import org.orrery.glue.InputPort;
import org.orrery.model.Dictionary;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Interlocking;

/**
 * Which commands need whose permission. It follows from the settings alone, so a command stays interlocked while its
 * interlock is stopped. It never changes, and any thread may ask.
 */
final class Interlocks {
    enum Verdict {
        PERMITTED,
        FORBIDDEN,
        UNANSWERED
    }

    private record Lock(int id, Instance keeper, @Nullable String input) {}

    private final Lock[] locks;

    Interlocks(List<InstanceSpec> specs, Map<String, Instance> byName, Dictionary dictionary) {
        locks = Interlocking.of(specs, dictionary.commands()).stream()
                .map(it -> new Lock(
                        it.command().id(),
                        requireNonNull(byName.get(it.instance())),
                        it.input().orElse(null)))
                .toArray(Lock[]::new);
    }

    Verdict ask(int source, int id) {
        for (Lock lock : locks) {
            Verdict verdict = lock.id() == id ? ask(lock, source) : Verdict.PERMITTED;
            if (verdict != Verdict.PERMITTED) {
                return verdict;
            }
        }
        return Verdict.PERMITTED;
    }

    private static Verdict ask(Lock lock, int source) {
        String name = lock.input();
        if (name == null) {
            return Verdict.UNANSWERED;
        }
        InputPort<?> input = lock.keeper().input(name, 0);
        InputPort.Call call = input.enter();
        if (call == null) {
            return Verdict.UNANSWERED;
        }
        try {
            return ((Interlock) input.handler()).permits(source, lock.id()) ? Verdict.PERMITTED : Verdict.FORBIDDEN;
        } catch (Throwable fault) {
            input.failed(fault);
            return Verdict.UNANSWERED;
        } finally {
            call.exit();
        }
    }
}
