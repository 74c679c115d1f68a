package org.orrery.assembly.catalog;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.Iterator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Tells whether a jar was built for a newer Java than the one that runs this. */
public final class JavaLevel {
    private static final int RUNNING = Runtime.version().feature();

    /** A class file's major version, less this, is its release of Java. */
    private static final int MAJOR_OFFSET = 44;

    private static final Pattern ENVIRONMENT =
            Pattern.compile("\\(&\\(osgi\\.ee=JavaSE\\)\\(version>?=(\\d{1,3})[.\\d]*\\)\\)");

    private JavaLevel() {}

    /** What the framework will refuse. */
    public static Optional<String> ofManifest(BundleJar jar) {
        return jar.header("Require-Capability").stream()
                .filter(need -> need.name().equals("osgi.ee") && need.isRequired())
                .map(need -> ENVIRONMENT.matcher(need.parameters().getOrDefault("filter:", "")))
                .filter(Matcher::matches)
                .map(filter -> Integer.parseInt(filter.group(1)))
                .filter(release -> release > RUNNING)
                .findFirst()
                .map(release -> complaint(jar, release));
    }

    /** Only if not one class can be loaded, since some libraries have a few that they use only where they can. */
    static Optional<String> ofClasses(BundleJar jar) {
        int lowest = Integer.MAX_VALUE;
        try (ZipFile zip = new ZipFile(jar.path().toFile())) {
            for (Iterator<? extends ZipEntry> entries = zip.entries().asIterator();
                    entries.hasNext() && lowest > RUNNING; ) {
                ZipEntry entry = entries.next();
                if (entry.getName().endsWith(".class") && !entry.getName().contains("-")) {
                    try (DataInputStream in = new DataInputStream(zip.getInputStream(entry))) {
                        lowest = Math.min(lowest, (int) (in.readLong() & 0xFFFF) - MAJOR_OFFSET);
                    }
                }
            }
        } catch (IOException damaged) {
            // The store reads every entry before a jar is run, and names the one at fault.
            return Optional.empty();
        }
        return lowest > RUNNING && lowest < Integer.MAX_VALUE ? Optional.of(complaint(jar, lowest)) : Optional.empty();
    }

    private static String complaint(BundleJar jar, int release) {
        return jar.label() + " was built for Java " + release + ", and this is Java " + RUNNING
                + ". Run Orrery on Java "
                + release + " or newer, or " + (jar.components().isEmpty() ? "list an older version, or " : "")
                + "build the jar with maven.compiler.release set to " + RUNNING + ".";
    }
}
