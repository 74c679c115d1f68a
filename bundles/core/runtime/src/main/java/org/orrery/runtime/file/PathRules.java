package org.orrery.runtime.file;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;

/** What a path may look like. The rules are the same on every host, so a state directory can move between them. */
final class PathRules {
    private static final Pattern UNPORTABLE = Pattern.compile("[<>:\"|?*\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}\\uFFFD]");
    private static final Pattern DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com[0-9]|lpt[0-9]) *(\\..*)?");

    private PathRules() {}

    static void check(String path) throws FileException {
        Optional<String> fault = faultOf(path);
        if (fault.isPresent()) {
            throw new FileException(
                    FileFault.BAD_PATH, "the path \"" + path.replaceAll("\\p{C}", "?") + "\" " + fault.get());
        }
    }

    /** Such a name is the runtime's own, or the host's. */
    static boolean isHidden(String name) {
        return name.startsWith(".");
    }

    static String parentOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    static String join(String folder, String name) {
        return folder.isEmpty() || name.isEmpty() ? folder + name : folder + "/" + name;
    }

    private static Optional<String> faultOf(String path) {
        if (path.getBytes(StandardCharsets.UTF_8).length > Folder.MAX_PATH_BYTES) {
            return Optional.of("is longer than " + Folder.MAX_PATH_BYTES + " bytes");
        } else if (path.startsWith("/")) {
            return Optional.of("is absolute. Leave out the first /");
        } else if (path.contains("\\")) {
            return Optional.of("has a backslash. Put / between names");
        } else if (UNPORTABLE.matcher(path).find()) {
            return Optional.of("has one of < > : \" | ? * or a character that cannot be seen");
        }
        return Stream.of(path.split("/", -1))
                .flatMap(name -> faultOfName(name).stream())
                .findFirst();
    }

    private static Optional<String> faultOfName(String name) {
        if (name.isEmpty()) {
            return Optional.of("has an empty name");
        } else if (name.equals("..")) {
            return Optional.of("has .., which could lead out of the folder");
        } else if (isHidden(name) || name.endsWith(".") || !name.equals(name.strip())) {
            return Optional.of("has a name that starts or ends with a dot or a space");
        }
        return DEVICE.matcher(name).matches() ? Optional.of("names a device of Windows") : Optional.empty();
    }
}
