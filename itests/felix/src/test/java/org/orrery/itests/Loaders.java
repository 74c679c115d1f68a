package org.orrery.itests;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.orrery.itests.workshop.Probe;

/** The class loaders from which a counter has been constructed, held weakly. */
final class Loaders {
    private final List<WeakReference<Object>> seen = new CopyOnWriteArrayList<>();

    Loaders(String instance) {
        Probe.on(instance + ".construct", loader -> {
            if (seen.stream().noneMatch(known -> known.refersTo(loader))) {
                seen.add(new WeakReference<>(loader));
            }
        });
    }

    int seen() {
        return seen.size();
    }

    void awaitAllCollectedButOne(Operator operator) {
        try {
            operator.await("the retired class loaders to be collected", () -> {
                System.gc();
                return alive().size() == 1;
            });
        } catch (AssertionError gaveUp) {
            throw new AssertionError(
                    "of " + seen() + " loaders, these are alive: " + alive() + "\n" + gaveUp.getMessage());
        }
    }

    private List<Integer> alive() {
        return IntStream.range(0, seen.size())
                .filter(index -> !seen.get(index).refersTo(null))
                .boxed()
                .toList();
    }
}
