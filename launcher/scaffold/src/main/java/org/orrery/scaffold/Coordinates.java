package org.orrery.scaffold;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** What Maven calls the pom at the top of a project. The packages of its modules start with the group. */
record Coordinates(String group, String artifact, String version) {
    private static final String PARENT = "-parent";
    private static final int LONGEST_NAME = 48;

    /** Names a new project after its folder, whatever that is called. */
    static Coordinates of(Path folder, Optional<String> javaPackage) throws ScaffoldException {
        String words = Normalizer.normalize(Objects.toString(folder.getFileName(), ""), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        String lettered = words.matches("-?[a-z].*") ? words : ("project-" + words).replace("--", "-");
        String name =
                lettered.substring(0, Math.min(lettered.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
        String group = javaPackage.isPresent() ? checked(javaPackage.get()) : packageOf(name);
        return new Coordinates(group, name + PARENT, "0.1.0-SNAPSHOT");
    }

    /** The nearest name that Java allows a user's package to have. */
    static String packageOf(String dotted) {
        String name = Arrays.stream(dotted.split("\\."))
                .map(part -> part.replaceAll("\\W", ""))
                .map(part -> part.matches("\\d.*") ? "_" + part : part)
                .map(part -> SourceVersion.isKeyword(part) ? part + "_" : part)
                .collect(Collectors.joining("."));
        return name.replaceFirst("^(java|javax|jdk|sun)(?=\\.|$)", "$1_");
    }

    Map<String, String> placeholders() {
        return Map.of(
                "group", group,
                "artifact", artifact,
                "version", version,
                "project", artifact.replaceFirst(PARENT + "$", ""));
    }

    private static String checked(String typed) throws ScaffoldException {
        if (!SourceVersion.isName(typed) || !packageOf(typed).equals(typed)) {
            throw new ScaffoldException(
                    "'" + typed + "' cannot be a project's package. Give one such as com.example.rig:"
                            + " words of ASCII letters and digits between dots, none of them Java's own.");
        } else if ((typed + ".").startsWith("org.orrery.")) {
            throw new ScaffoldException(
                    typed + " is Orrery's own, and your bundles could take the place of its. Give another package.");
        }
        return typed;
    }
}
