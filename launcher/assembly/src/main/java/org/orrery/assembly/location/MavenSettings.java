package org.orrery.assembly.location;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the local repository where Maven would, if it were run in a folder. */
final class MavenSettings {
    private static final String PROPERTY = "maven.repo.local";
    private static final Pattern OPTION =
            Pattern.compile("^(?!\\h*#).*?maven\\.repo\\.local=(.+?)(?=\\h+[\"']?-|\\h*$)", Pattern.MULTILINE);

    private final Optional<Path> project;
    private final Path userFolder;

    /** The system properties, and each environment variable as {@code env.NAME}. */
    private final Map<String, String> values = new HashMap<>();

    MavenSettings(Path folder, Properties system, Map<String, String> environment) {
        system.stringPropertyNames().forEach(name -> values.put(name, system.getProperty(name, "")));
        environment.forEach((name, value) -> values.put("env." + name, value));
        userFolder = Path.of(system.getProperty("user.home", ""), ".m2");
        project = Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(candidate -> Files.isDirectory(candidate.resolve(".mvn")))
                .findFirst();
        project.ifPresent(root -> {
            values.put("maven.multiModuleProjectDirectory", root.toString());
            values.put("session.rootDirectory", root.toString());
        });
    }

    /** Throws if one of Maven's files is there and cannot be read, since the default would then be a guess. */
    LocalRepository repository() throws IOException {
        Map<String, String> byOption = new LinkedHashMap<>();
        byOption.put("the system property " + PROPERTY, values.getOrDefault(PROPERTY, ""));
        byOption.put("MAVEN_ARGS", optionIn(values.getOrDefault("env.MAVEN_ARGS", "")));
        byOption.put(".mvn/maven.config", optionInProject("maven.config"));
        byOption.put("MAVEN_OPTS", optionIn(values.getOrDefault("env.MAVEN_OPTS", "")));
        byOption.put(".mvn/jvm.config", optionInProject("jvm.config"));
        for (Map.Entry<String, String> option : byOption.entrySet()) {
            if (!option.getValue().isEmpty()) {
                return at(option.getValue(), option.getKey());
            }
        }
        for (Path file : settingsFiles()) {
            String folder = folderIn(file);
            if (!folder.isEmpty()) {
                return at(folder, file.toString());
            }
        }
        return new LocalRepository(userFolder.resolve("repository").toAbsolutePath(), "default");
    }

    private List<Path> settingsFiles() {
        return Stream.concat(
                        Stream.of(userFolder),
                        Stream.of("maven.home", "env.MAVEN_HOME", "env.M2_HOME")
                                .filter(values::containsKey)
                                .map(name -> Path.of(requireNonNull(values.get(name)), "conf")))
                .map(folder -> folder.resolve("settings.xml"))
                .filter(Files::isRegularFile)
                .toList();
    }

    private static String folderIn(Path settings) throws IOException {
        try {
            return Xml.read(settings).text("localRepository");
        } catch (IOException e) {
            throw new IOException(settings + " cannot be read: " + e.getMessage(), e);
        }
    }

    private String optionInProject(String name) throws IOException {
        Optional<Path> file =
                project.map(root -> root.resolve(".mvn").resolve(name)).filter(Files::isRegularFile);
        return file.isEmpty() ? "" : optionIn(new String(Files.readAllBytes(file.get()), UTF_8));
    }

    private static String optionIn(String options) {
        Matcher option = OPTION.matcher(options);
        return option.find() ? option.group(1).replaceAll("^[\"']|[\"']$", "") : "";
    }

    private LocalRepository at(String folder, String chosenBy) throws IOException {
        try {
            Path path = Path.of(Placeholders.fill(folder, values));
            Path start = project.filter(root -> chosenBy.startsWith(".mvn")).orElse(Path.of(""));
            return new LocalRepository(start.resolve(path).toAbsolutePath().normalize(), chosenBy);
        } catch (InvalidPathException e) {
            throw new IOException(chosenBy + " gives " + folder + ", which is not a path.", e);
        }
    }
}
