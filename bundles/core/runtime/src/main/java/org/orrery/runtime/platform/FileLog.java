package org.orrery.runtime.platform;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;
import org.orrery.component.TextLog;

/** A text file that is appended to, and set aside when it is full. */
final class FileLog {
    private final Path path;

    private final BufferedLog lines = new BufferedLog(this::write);

    /** Not a channel, which an interrupt of the writing thread would close. */
    private @Nullable FileOutputStream file;

    private long size;
    private volatile long maxBytes;

    FileLog(Path path) {
        this.path = path;
    }

    /** The limit holds from the first line that is written through this, so a version that never runs does not set it. */
    TextLog lines(long limit) {
        return new TextLog() {
            @Override
            public void append(CharSequence line) {
                maxBytes = limit;
                lines.append(line);
            }

            @Override
            public void flush() {
                lines.flush();
            }
        };
    }

    void close() {
        lines.flush();
        try {
            release();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private synchronized void write(byte[] bytes, int length) {
        try {
            FileOutputStream out = open();
            if (size > 0 && size + length > maxBytes) {
                release();
                if (Files.exists(path)) {
                    Files.move(
                            path, path.resolveSibling(path.getFileName() + ".1"), StandardCopyOption.REPLACE_EXISTING);
                }
                out = open();
            }
            append(out, bytes, length);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** A disk may fill in mid-write. The part that got there is taken back, as the caller will offer it all again. */
    private void append(FileOutputStream out, byte[] bytes, int length) throws IOException {
        try {
            out.write(bytes, 0, length);
            size += length;
        } catch (IOException e) {
            try (RandomAccessFile partial = new RandomAccessFile(path.toFile(), "rw")) {
                partial.setLength(Math.min(size, partial.length()));
            } catch (IOException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
    }

    private FileOutputStream open() throws IOException {
        if (file == null) {
            file = new FileOutputStream(path.toFile(), true);
            size = Files.size(path);
        }
        return file;
    }

    private synchronized void release() throws IOException {
        FileOutputStream closing = file;
        file = null;
        if (closing != null) {
            closing.close();
        }
    }

    private UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException("cannot write " + path + ": " + cause.getMessage(), cause);
    }
}
