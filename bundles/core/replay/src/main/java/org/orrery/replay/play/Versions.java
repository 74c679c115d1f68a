package org.orrery.replay.play;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.orrery.descriptor.Descriptors;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.InstanceSpec;
import org.orrery.packed.Bytes;
import org.orrery.replay.tape.Header;

/** Finds each track's code: that on the tape, and that which the jars to be judged make of it. */
final class Versions {
    private final Header header;
    private final List<Archive> recorded = new ArrayList<>();
    private final Map<Path, Archive> given = new LinkedHashMap<>();

    Versions(Header header, List<Path> jars) throws IOException, ReplayException {
        this.header = header;
        for (Bytes jar : header.jars()) {
            recorded.add(Archive.of(jar.toArray()));
        }
        for (Path jar : jars) {
            try {
                given.put(jar, Archive.of(Files.readAllBytes(jar)));
            } catch (IOException | IllegalArgumentException e) {
                throw new ReplayException(jar + " cannot be read: " + Replay.reason(e));
            }
        }
        checkThatEachHasAPart();
    }

    /**
     * The code of one track.
     *
     * @param jars those of the given ones that the candidate is made of
     */
    record Pair(Code recorded, Optional<Code> candidate, List<Path> jars) {}

    /** The two share the classes of what they import, as they would in a swap, unless a given jar changes those. */
    Pair of(Header.Track track, Consumer<String> notes) throws ReplayException {
        InstanceSpec spec = header.specOf(track);
        Archive own = recorded.get(track.jars().get(0));
        List<Archive> imports = track.jars().stream().skip(1).map(recorded::get).toList();
        ClassLoader shared = new ArchiveLoader(imports, Versions.class.getClassLoader());
        Code original = new Code(spec, new ArchiveLoader(List.of(own), shared));

        Optional<Path> successor = successorOf(spec);
        List<Path> libraries = given.keySet().stream()
                .filter(jar -> isIn(imports, jar)
                        || (successor.isPresent() && !archive(jar).hasComponents()))
                .toList();
        if (successor.isEmpty() && libraries.isEmpty()) {
            return new Pair(original, Optional.empty(), List.of());
        } else if (!libraries.isEmpty()) {
            shared = new ArchiveLoader(
                    Stream.concat(libraries.stream().map(this::archive), imports.stream())
                            .toList(),
                    Versions.class.getClassLoader());
        }
        return new Pair(
                original,
                Optional.of(new Code(
                        successor.isEmpty() ? spec : respecified(spec, successor.get(), notes),
                        new ArchiveLoader(List.of(successor.map(this::archive).orElse(own)), shared))),
                Stream.concat(successor.stream(), libraries.stream()).toList());
    }

    private InstanceSpec respecified(InstanceSpec spec, Path jar, Consumer<String> notes) throws ReplayException {
        try {
            ComponentDescriptor next =
                    archive(jar).descriptorOf(spec.component().className()).orElseThrow();
            return new InstanceSpec(
                    spec.name(),
                    next,
                    spec.ids(),
                    spec.queueBytes(),
                    spec.inputSizes(),
                    spec.outputSizes(),
                    new CandidateSettings(notes).of(spec.component().settings(), spec.settings(), next.settings()));
        } catch (IOException | IllegalArgumentException e) {
            throw new ReplayException(jar + " cannot stand in for " + spec.name() + ": " + e.getMessage());
        }
    }

    private Optional<Path> successorOf(InstanceSpec spec) throws ReplayException {
        List<Path> found = given.keySet().stream().filter(jar -> has(jar, spec)).toList();
        if (found.size() > 1) {
            throw new ReplayException(found.get(0) + " and " + found.get(1) + " both have "
                    + spec.component().name() + ". Judge one at a time");
        }
        return found.stream().findFirst();
    }

    /** A jar that changed nothing would pass for one that behaves the same. */
    private void checkThatEachHasAPart() throws ReplayException {
        List<InstanceSpec> specs = header.tracks().stream().map(header::specOf).toList();
        Predicate<Path> isSuccessor = jar -> specs.stream().anyMatch(spec -> has(jar, spec));
        boolean anySuccessor = given.keySet().stream().anyMatch(isSuccessor);
        for (Path jar : given.keySet()) {
            boolean isImported = header.tracks().stream()
                    .anyMatch(track -> isIn(
                            track.jars().stream().skip(1).map(recorded::get).toList(), jar));
            if (!isSuccessor.test(jar)
                    && !isImported
                    && !(anySuccessor && !archive(jar).hasComponents())) {
                throw new ReplayException(jar + " has none of the components that were recorded: "
                        + specs.stream()
                                .map(spec -> spec.component().className())
                                .distinct()
                                .collect(joining(", ")));
            }
        }
    }

    private boolean has(Path jar, InstanceSpec spec) {
        return archive(jar)
                .files()
                .containsKey(Descriptors.pathOf(spec.component().className()));
    }

    private boolean isIn(List<Archive> archives, Path jar) {
        String name = archive(jar).name();
        return !name.isEmpty()
                && archives.stream().anyMatch(other -> other.name().equals(name));
    }

    private Archive archive(Path jar) {
        return requireNonNull(given.get(jar));
    }
}
