package org.orrery.launch;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What to change in a running system: a bundle, the assembly, or both at once. */
public final class Update {
    private final Optional<Path> jar;
    private final Optional<Path> assembly;
    private final List<String> overrides;
    private final boolean keepsOverrides;
    private final Optional<Duration> timeLimit;

    private Update(
            Optional<Path> jar,
            Optional<Path> assembly,
            List<String> overrides,
            boolean keepsOverrides,
            Optional<Duration> timeLimit) {
        this.timeLimit = timeLimit;
        this.jar = jar;
        this.assembly = assembly;
        this.overrides = List.copyOf(overrides);
        this.keepsOverrides = keepsOverrides;
    }

    /** Replaces the running bundle that has this jar's symbolic name, and so every instance of its components. */
    public static Update swap(Path jar) {
        return new Update(Optional.of(jar), Optional.empty(), List.of(), true, Optional.empty());
    }

    /** Makes the system what this file describes. Bundles that are running stay at their versions. */
    public static Update apply(Path assembly) {
        return new Update(Optional.empty(), Optional.of(assembly), List.of(), true, Optional.empty());
    }

    /** Swaps a bundle in the same step, as when a new version needs wiring that the old one cannot have. */
    public Update withJar(Path replacement) {
        return new Update(Optional.of(replacement), assembly, overrides, keepsOverrides, timeLimit);
    }

    /** Changes to the assembly file, each {@code KEY=VALUE}. They follow those that the system already has. */
    public Update withOverrides(List<String> changes) {
        if (assembly.isEmpty()) {
            throw new IllegalStateException("overrides change an assembly, so start from Update.apply");
        }
        return new Update(jar, assembly, changes, keepsOverrides, timeLimit);
    }

    /** Drops the overrides that the system was started with, or that an earlier update gave. */
    public Update withoutEarlierOverrides() {
        return new Update(jar, assembly, overrides, false, timeLimit);
    }

    /** Has the trial roll back by itself unless it is confirmed this soon after the swap. It replaces any earlier limit. */
    public Update withTimeLimit(Duration limit) {
        if (jar.isEmpty()) {
            throw new IllegalStateException("only a swap is on trial, so give the update a jar first");
        } else if (limit.isNegative() || limit.isZero()) {
            throw new IllegalArgumentException("a time limit must be above zero");
        }
        return new Update(jar, assembly, overrides, keepsOverrides, Optional.of(limit));
    }

    public Optional<Duration> timeLimit() {
        return timeLimit;
    }

    public Optional<Path> jar() {
        return jar;
    }

    public Optional<Path> assembly() {
        return assembly;
    }

    public List<String> overrides() {
        return overrides;
    }

    public boolean keepsEarlierOverrides() {
        return keepsOverrides;
    }
}
