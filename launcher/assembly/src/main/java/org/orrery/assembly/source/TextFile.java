package org.orrery.assembly.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.orrery.file.UserText;

/** Reads a file as the same text, whichever editor saved it. */
final class TextFile {
    static final int MAX_MIB = 2;
    static final int MAX_BYTES = MAX_MIB << 20;

    private TextFile() {}

    /** The text, with line feeds, no byte-order mark, and only plain spaces outside quotes. */
    static String read(Path file) {
        if (Files.isDirectory(file)) {
            throw new Unreadable(0, file + " is a folder. Name a YAML file.");
        } else if (Files.notExists(file)) {
            throw new Unreadable(0, "there is no file " + file.toAbsolutePath().normalize() + ".");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        } catch (AccessDeniedException e) {
            throw new Unreadable(0, "you have no permission to read " + file + ".");
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    static String read(InputStream in) {
        try {
            return UserText.decode(bytesOf(in), '#');
        } catch (UserText.Unreadable e) {
            throw new Unreadable(e.line(), e.getMessage());
        }
    }

    private static byte[] bytesOf(InputStream in) {
        try {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new Unreadable(0, "the file is larger than the limit of " + MAX_MIB + " MiB.");
            }
            return bytes;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static Unreadable unreadable(IOException cause) {
        return new Unreadable(0, "the file cannot be read: " + cause.getMessage() + ".");
    }
}
