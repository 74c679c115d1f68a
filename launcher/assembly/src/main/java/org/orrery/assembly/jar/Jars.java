package org.orrery.assembly.jar;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads what any jar has, bundle or not. */
public final class Jars {
    private static final String WORD = "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+";
    private static final Pattern CLASS =
            Pattern.compile("(?:META-INF/versions/\\d++/)?((?:" + WORD + "/){1,100}+)[^/-]++(?<=\\.class)");

    private Jars() {}

    /** An empty one if it has none. */
    public static Manifest manifestOf(ZipFile jar) throws IOException {
        ZipEntry entry = jar.getEntry(JarFile.MANIFEST_NAME);
        // The JDK passes over a last line that has no end, and a framework does not.
        return entry == null
                ? new Manifest()
                : new Manifest(new SequenceInputStream(
                        jar.getInputStream(entry), new ByteArrayInputStream(new byte[] {'\n'})));
    }

    /** The named packages in which it has classes. */
    public static SortedSet<String> packagesOf(ZipFile jar) {
        return jar.stream()
                .map(entry -> CLASS.matcher(entry.getName()))
                .filter(Matcher::matches)
                .map(name ->
                        name.group(1).substring(0, name.group(1).length() - 1).replace('/', '.'))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The files of this name that Maven has put in: one, or in a merged jar one for each artifact. */
    public static List<? extends ZipEntry> mavenFiles(ZipFile jar, String name) {
        return jar.stream()
                .filter(entry -> entry.getName().startsWith("META-INF/maven/")
                        && entry.getName().endsWith("/" + name))
                .toList();
    }
}
