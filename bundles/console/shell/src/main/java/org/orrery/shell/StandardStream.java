package org.orrery.shell;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** Standard output or error. Gogo closes the stream of a command that is interrupted, and the system still needs it. */
final class StandardStream extends PrintStream {
    StandardStream(FileDescriptor descriptor) {
        super(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        flush();
    }
}
