package org.orrery.assembly.location;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.orrery.assembly.location.Location.Base;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;

/** Turns what is typed under {@code bundles} or {@code features} into a file. Any thread may call it. */
public final class Locator {
    private static final Pattern COORDINATES = Pattern.compile("[^/:]*+:[^/]*+|mvn:.*");
    private static final Pattern FILE = Pattern.compile("(?is).*\\.(jar|ya?ml)");

    private final Location assembly;
    private final Path folder;
    private final Path home;
    private final ListedCopies copies;

    public Locator(Path assembly, String label, Path home, Problems problems) {
        this.assembly = new Location(Base.ASSEMBLY, label, assembly);
        folder = assembly.toAbsolutePath().resolveSibling(".").normalize();
        this.home = home.toAbsolutePath().normalize();
        copies = new ListedCopies(this.home, problems);
    }

    /** Whether it is a bare name, which means something in the home. */
    public static boolean isName(String typed) {
        return typed.chars().noneMatch(c -> c == '/' || c == '\\' || c == ':')
                && !typed.matches("\\.\\.?")
                && !FILE.matcher(typed).matches();
    }

    public Location assembly() {
        return assembly;
    }

    /** The assembly's folder. */
    public Path folder() {
        return folder;
    }

    public Location inHome(String path) {
        return new Location(Base.HOME, path, home.resolve(path));
    }

    public LocalRepository repository() throws IOException {
        return new MavenSettings(folder, System.getProperties(), System.getenv()).repository();
    }

    /**
     * Gives nothing if the text itself is at fault, which it then reports.
     *
     * @param from the file that the text is in
     * @param inFolder the file that is meant if the text names a folder; empty if it may not
     */
    public Optional<Location> locate(Scalar typed, Location from, String inFolder, Problems problems) {
        String text = typed.text().strip().replace('\\', '/');
        if (COORDINATES.matcher(text).matches()) {
            return inRepository(text, typed.place(), problems);
        } else if (from.isJar()) {
            problems.add(
                    typed.place(),
                    text
                            + " is a path, and a feature in a jar has no folder for it to start from. Give coordinates, as in"
                            + " com.example:valve:1.0.");
            return Optional.empty();
        }
        try {
            Path path = Path.of(from.label())
                    .resolveSibling(text)
                    .resolve(FILE.matcher(text).matches() ? "" : inFolder)
                    .normalize();
            String label = path.toString().replace('\\', '/');
            Path start = from.base() == Base.HOME ? home : folder;
            return Optional.of(new Location(
                    from.base(),
                    label,
                    copies.of(from.base(), label).orElse(start.resolve(path).normalize())));
        } catch (InvalidPathException e) {
            problems.add(typed.place(), text + " is not a path: " + e.getReason() + ".");
            return Optional.empty();
        }
    }

    /** Says why there is no file where {@link #locate} looked, and what to do. */
    public String whyMissing(Location location) {
        Path file = location.file();
        if (copies.of(location.base(), location.label()).isPresent()) {
            return "the home's copy of " + location.label() + ", " + file + ", has gone. Pack the assembly again.";
        } else if (location.base() == Base.REPOSITORY) {
            try {
                return repository()
                        .whyMissing(Coordinates.parse(location.label()).orElseThrow());
            } catch (IOException e) {
                return unknownRepository(e);
            }
        } else if (Files.isDirectory(file)) {
            return file + " is a folder. List each jar in it.";
        }
        String missing = "there is no " + (location.isJar() ? "jar " : "file ") + file;
        Optional<Path> module = Folders.moduleOf(file);
        if (module.isEmpty()) {
            return missing + ". " + (location.isJar() ? "Build it, or correct" : "Correct")
                    + " the path, which starts from this file's folder.";
        }
        String built = Folders.jarsBuiltIn(module.get()).stream()
                .map(jar -> String.valueOf(jar.getFileName()))
                .collect(joining(" and "));
        return built.isEmpty()
                ? missing + ", as its module has not been built yet. Run mvn package in "
                        + Folders.projectOf(module.get()) + "."
                : missing + ". Its module has built " + built + ". Name that, or run mvn package again.";
    }

    private Optional<Location> inRepository(String text, Place place, Problems problems) {
        Optional<Coordinates> name = Coordinates.parse(text);
        if (name.isEmpty()) {
            problems.add(
                    place,
                    text + " is not the coordinates of a jar. Write GROUP:ARTIFACT:VERSION without spaces, as in"
                            + " com.example:valve:1.0, or GROUP:ARTIFACT:jar:CLASSIFIER:VERSION.");
            return Optional.empty();
        }
        String label = name.get().toString();
        try {
            Optional<Path> copy = copies.of(Base.REPOSITORY, label);
            return Optional.of(new Location(
                    Base.REPOSITORY,
                    label,
                    copy.isPresent() ? copy.get() : repository().jarOf(name.get())));
        } catch (IOException e) {
            problems.add(place, unknownRepository(e));
            return Optional.empty();
        }
    }

    private static String unknownRepository(IOException cause) {
        return "the local Maven repository cannot be found. " + cause.getMessage()
                + " Mend that, or name jars by path.";
    }
}
