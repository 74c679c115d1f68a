package org.orrery.launcher;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Watches the class loaders of retired bundles, to name those that something still holds. Any thread may call it.
 *
 * <p>That a loader is still there proves nothing, as most collections unload no class, and none is ever forced here. So
 * after a loader has retired, a <i>canary</i> is let go: a loader with one class, which only a collection that unloads
 * classes can take. When it has gone, a second is let go, since a concurrent collector may need one cycle to clear the
 * garbage that refers to the suspect. A loader that outlives both has leaked. One that is held only by a soft reference
 * counts too, until that is cleared.
 */
final class RetiredLoaders {
    /** The most suspects that are watched, and the most leaks that are counted. */
    static final int CAPACITY = 4096;

    private static final int CANARIES = 2;

    private final Supplier<WeakReference<ClassLoader>> canaries;
    private final List<Suspect> suspects = new ArrayList<>();
    private final List<Suspect> leaks = new ArrayList<>();

    RetiredLoaders() {
        this(() -> new WeakReference<>(new Canary()));
    }

    RetiredLoaders(Supplier<WeakReference<ClassLoader>> canaries) {
        this.canaries = canaries;
    }

    /**
     * Watches a loader that nothing should hold any longer. At capacity it is passed over, as those before it are nearer
     * to a verdict.
     */
    synchronized void add(String label, ClassLoader loader) {
        forgetCollected();
        boolean known = Stream.concat(suspects.stream(), leaks.stream()).anyMatch(it -> it.loader.refersTo(loader));
        if (!known && suspects.size() < CAPACITY) {
            suspects.add(new Suspect(label, loader));
        }
    }

    /** Whether every loader that was watched has been collected. */
    synchronized boolean isEmpty() {
        forgetCollected();
        return suspects.isEmpty() && leaks.isEmpty();
    }

    /** Gives the labels of the loaders that are newly known to have leaked. Call it about once a second. */
    synchronized List<String> review() {
        List<String> labels = new ArrayList<>();
        WeakReference<ClassLoader> next = null;
        for (Iterator<Suspect> all = suspects.iterator(); all.hasNext(); ) {
            Suspect suspect = all.next();
            // The canary is looked at first, or a collection between the two looks would convict a loader that it took.
            boolean needsCanary = suspect.canary == null || suspect.canary.refersTo(null);
            if (suspect.isCollected()) {
                all.remove();
            } else if (needsCanary && suspect.canariesLetGo < CANARIES) {
                next = next == null ? canaries.get() : next;
                suspect.canary = next;
                suspect.canariesLetGo++;
            } else if (needsCanary) {
                all.remove();
                labels.add(suspect.label);
                if (leaked() < CAPACITY) {
                    leaks.add(suspect);
                }
            }
        }
        return labels;
    }

    /** How many of the loaders that {@link #review} has named are still alive. */
    synchronized int leaked() {
        leaks.removeIf(Suspect::isCollected);
        return leaks.size();
    }

    private void forgetCollected() {
        suspects.removeIf(Suspect::isCollected);
        leaks.removeIf(Suspect::isCollected);
    }

    private static final class Suspect {
        final String label;
        final WeakReference<ClassLoader> loader;

        @Nullable
        WeakReference<ClassLoader> canary;

        int canariesLetGo;

        Suspect(String label, ClassLoader loader) {
            this.label = label;
            this.loader = new WeakReference<>(loader);
        }

        /** Not {@code get}, which would keep the loader alive through a concurrent marking. */
        boolean isCollected() {
            return loader.refersTo(null);
        }
    }

    private static final class Canary extends ClassLoader {
        private static final byte[] EMPTY_CLASS = emptyClass();

        Canary() {
            super("orrery-canary", null);
            defineClass(null, EMPTY_CLASS, 0, EMPTY_CLASS.length);
        }

        /** The class file of {@code final class Canary {}}, with no constructor. */
        private static byte[] emptyClass() {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (DataOutputStream out = new DataOutputStream(bytes)) {
                out.writeInt(0xCAFEBABE);
                out.writeInt(61); // Java 17
                out.writeShort(5); // Constants 1 to 4: a name and then its class, twice
                int constant = 1;
                for (String name : List.of("Canary", "java/lang/Object")) {
                    out.writeByte(1);
                    out.writeUTF(name);
                    out.writeByte(7);
                    out.writeShort(constant);
                    constant += 2;
                }
                out.writeShort(0x30); // ACC_FINAL and ACC_SUPER
                out.writeShort(2); // This class
                out.writeShort(4); // Its superclass
                out.writeLong(0); // No interfaces, fields, methods or attributes
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return bytes.toByteArray();
        }
    }
}
