package org.orrery.assembly.location;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;

/** The copies that a home may have of the files that an assembly names by path or by coordinates. */
public final class ListedCopies {
    private static final String INDEX = "listed.properties";
    private static final String FOLDER = "listed";

    private final Path home;
    private final Properties index = new Properties();

    /** Most homes have none. */
    ListedCopies(Path home, Problems problems) {
        this.home = home;
        Path file = home.resolve(INDEX);
        if (Files.exists(file)) {
            try (Reader in = Files.newBufferedReader(file)) {
                index.load(in);
            } catch (IOException | IllegalArgumentException e) {
                problems.add(
                        new Place(file.toString(), 0),
                        "the file cannot be read (" + e.getMessage() + "). Pack the assembly again.");
            }
        }
    }

    Optional<Path> of(Location.Base base, String label) {
        return Optional.ofNullable(index.getProperty(keyOf(base, label))).map(home::resolve);
    }

    /**
     * Writes a new home. The same files always give the same bytes, and a file that has several names is copied once.
     *
     * @param kept the files of the original home that go to the same place in the new
     * @param files those that an assembly names
     */
    public static void writeHome(Path home, Path original, List<Path> kept, List<Location> files) throws IOException {
        Map<Path, String> copies = new HashMap<>();
        Files.createDirectories(home.resolve("bundles"));
        for (Path file : kept) {
            String path = original.relativize(file).toString().replace('\\', '/');
            copies.put(file.toRealPath(), path);
            copy(file, home.resolve(path));
        }
        Properties index = new Properties();
        for (Location location : files) {
            Path source = location.file().toRealPath();
            if (!copies.containsKey(source)) {
                String name = String.valueOf(location.file().getFileName());
                boolean taken = copies.values().stream().anyMatch((FOLDER + "/" + name)::equalsIgnoreCase);
                copies.put(source, FOLDER + "/" + (taken ? copies.size() + "/" : "") + name);
                copy(source, home.resolve(requireNonNull(copies.get(source))));
            }
            index.setProperty(keyOf(location.base(), location.label()), requireNonNull(copies.get(source)));
        }
        StringWriter text = new StringWriter();
        index.store(text, null);
        // The one comment is the date.
        Files.writeString(
                home.resolve(INDEX),
                text.toString()
                        .lines()
                        .filter(line -> !line.startsWith("#"))
                        .sorted()
                        .map(line -> line + "\n")
                        .collect(joining()));
    }

    private static void copy(Path source, Path copy) throws IOException {
        Files.createDirectories(requireNonNull(copy.toAbsolutePath().getParent()));
        Files.copy(source, copy, StandardCopyOption.REPLACE_EXISTING);
    }

    private static String keyOf(Location.Base base, String label) {
        return base.name().toLowerCase(Locale.ROOT) + "/" + label;
    }
}
