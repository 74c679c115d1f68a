package org.orrery.serial;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;

/** Why a port cannot be opened, and how to say so to an operator. */
enum Obstacle {
    ABSENT,
    BUSY,
    FORBIDDEN,
    NOT_A_PORT,
    UNSUITED,
    FAULTY;

    /** From the system's error code. Whether a path is there has been seen to already. */
    static Obstacle of(int code) {
        if (Library.IS_WINDOWS) {
            return switch (code) {
                case 2, 3 -> ABSENT; // FILE_NOT_FOUND, PATH_NOT_FOUND
                case 5, 32 -> BUSY; // ACCESS_DENIED, SHARING_VIOLATION
                case 87 -> UNSUITED; // INVALID_PARAMETER
                default -> FAULTY;
            };
        }
        return switch (code) {
            case 2 -> BUSY; // The library's own code for a port that it has open
            case 11, 35, 16 -> BUSY; // EWOULDBLOCK on Linux and on the BSDs, EBUSY
            case 1, 13 -> FORBIDDEN; // EPERM, EACCES
            case 21, 25 -> NOT_A_PORT; // EISDIR, ENOTTY
            case 22 -> UNSUITED; // EINVAL
            default -> FAULTY;
        };
    }

    /** A path is given in full, which shows where a relative one was looked for. */
    IOException at(SerialLine line) {
        String port = Library.IS_WINDOWS ? line.name() : new File(line.name()).getAbsolutePath();
        return new IOException(port + " " + causeAndCure(line));
    }

    private String causeAndCure(SerialLine line) {
        return switch (this) {
            case ABSENT -> "is not there. Plug it in, or correct its name";
            case BUSY -> "is in use. Stop the program or the instance that has it";
            case FORBIDDEN -> "is not permitted to the user " + System.getProperty("user.name") + ". " + access(line);
            case NOT_A_PORT -> "is not a serial port. Correct its name";
            case UNSUITED ->
                "cannot run at " + line.baud() + " baud, " + line.dataBits()
                        + line.parity().name().charAt(0) + line.stopBits() + ". Give it settings that it has";
            case FAULTY -> "has no working hardware behind it. Plug it in again, or correct its name";
        };
    }

    private static String access(SerialLine line) {
        try {
            PosixFileAttributes node = Files.readAttributes(Path.of(line.name()), PosixFileAttributes.class);
            return access(node.group().getName(), node.permissions());
        } catch (IOException | UnsupportedOperationException unknown) {
            return access("", Set.of());
        }
    }

    /** It never advises a group that would give far more than the port. */
    static String access(String group, Set<PosixFilePermission> permissions) {
        boolean helps =
                permissions.containsAll(Set.of(PosixFilePermission.GROUP_READ, PosixFilePermission.GROUP_WRITE));
        return helps && !group.matches("root|wheel")
                ? "Add the user to the group " + group + ", log in again and restart"
                : "Let the user read and write it";
    }
}
