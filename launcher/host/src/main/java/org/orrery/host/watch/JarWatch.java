package org.orrery.host.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.orrery.control.verbs.UpdateText;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.launch.UpdateReport;
import org.orrery.launch.Updates;

/**
 * Looks at the jars of the running bundles, and swaps each whose content has changed and come to rest. It polls, since a
 * build deletes and remakes the very folders that the operating system would have to watch. One thread steps it.
 */
public final class JarWatch {
    /** Learns what became of each rebuilt jar. */
    public interface Listener {
        void swapped(Path jar, UpdateReport report);

        void refused(Path jar, String cause);
    }

    private record Stamp(
            long size, FileTime modified, @Nullable Object identity) {
        static @Nullable Stamp of(Path jar) {
            try {
                BasicFileAttributes file = Files.readAttributes(jar, BasicFileAttributes.class);
                return new Stamp(file.size(), file.lastModifiedTime(), file.fileKey());
            } catch (IOException goneForNow) {
                return null;
            }
        }
    }

    private final Updates updates;
    private final Checkout checkout;
    private final Instant since;
    private final Listener listener;
    private final Map<Path, WatchedJar> watched = new HashMap<>();

    /** A jar that is older than {@code since} when it is first seen is left alone until it changes. */
    public JarWatch(Updates updates, Checkout checkout, Instant since, Listener listener) {
        this.updates = updates;
        this.checkout = checkout;
        this.since = since;
        this.listener = listener;
    }

    /** Looks once. A jar is at rest when two steps in a row find it the same. */
    public void step() {
        Set<Path> jars = new TreeSet<>(checkout.jars());
        updates.bundles().forEach(bundle -> jars.add(bundle.origin()));
        jars.forEach(jar -> watched.computeIfAbsent(jar, WatchedJar::new).look());
    }

    private boolean isOfARunningBundle(Path jar, JarContent content) {
        return updates.bundles().stream()
                .anyMatch(bundle -> jar.equals(bundle.origin())
                        || checkout.holds(jar)
                                && checkout.built(bundle.origin())
                                && bundle.symbolicName().equals(content.symbolicName()));
    }

    private final class WatchedJar {
        private final Path jar;
        private @Nullable Stamp lastSeen;
        /** The file as it was when it was last dealt with. */
        private @Nullable Stamp settled;
        /** Its content then. To rebuild that must neither repeat a refusal nor undo a rollback. */
        private Optional<JarContent> settledContent = Optional.empty();

        WatchedJar(Path jar) {
            this.jar = jar;
            Stamp stamp = Stamp.of(jar);
            if (stamp != null && stamp.modified().toInstant().isBefore(since)) {
                Optional<JarContent> content = JarContent.ifWhole(jar);
                settleIfStill(stamp, content);
            }
        }

        void look() {
            Stamp before = lastSeen;
            Stamp stamp = Stamp.of(jar);
            lastSeen = stamp;
            if (stamp == null || !stamp.equals(before) || stamp.equals(settled)) {
                return;
            }
            Optional<JarContent> content = JarContent.ifWhole(jar);
            if (content.isEmpty()) {
                return;
            }
            boolean wanted = !content.equals(settledContent) && isOfARunningBundle(jar, content.get());
            Optional<String> refusal = wanted ? swap() : Optional.empty();
            if (settleIfStill(stamp, content)) {
                refusal.ifPresent(cause -> listener.refused(jar, cause));
            }
        }

        /** Gives the cause if it is refused. */
        private Optional<String> swap() {
            try {
                if (!updates.runs(jar)) {
                    listener.swapped(jar, updates.make(Update.swap(jar)));
                }
                return Optional.empty();
            } catch (UpdateException e) {
                return Optional.of(String.valueOf(e.getMessage()));
            } catch (RuntimeException e) {
                return Optional.of(UpdateText.failed(e));
            }
        }

        /** Of a file that has been written meanwhile, nobody knows what was read. It gets another turn. */
        private boolean settleIfStill(Stamp stamp, Optional<JarContent> content) {
            boolean still = stamp.equals(Stamp.of(jar));
            settled = still ? stamp : null;
            settledContent = still ? content : Optional.empty();
            return still;
        }
    }
}
