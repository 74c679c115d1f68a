package org.orrery.host.export;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.orrery.recording.Content;

/**
 * A file to export. That of a running system may be finished or removed at any moment.
 *
 * @param places where it was found, and then where it may have been moved to
 * @param isLive whether a running system may still be writing it
 * @param wasNamed whether the user asked for this very file
 */
record Recording(List<Path> places, boolean isLive, boolean wasNamed) {
    /** What is done with an open file. */
    interface Use<T> {
        T with(Content content, long size) throws IOException;
    }

    Path path() {
        return places.get(0);
    }

    /** Gives nothing if it has been removed. */
    <T> Optional<T> open(Use<T> use) throws IOException {
        for (Path place : places) {
            try (FileChannel file = FileChannel.open(place)) {
                return Optional.of(use.with(
                        (position, target, offset, length) ->
                                read(file, position, ByteBuffer.wrap(target, offset, length)),
                        file.size()));
            } catch (NoSuchFileException gone) {
                // It is in the next place, or the cap has taken it.
            }
        }
        return Optional.empty();
    }

    private static int read(FileChannel file, long position, ByteBuffer target) throws IOException {
        int done = 0;
        while (target.hasRemaining()) {
            int count = file.read(target, position + done);
            if (count < 0) {
                break;
            }
            done += count;
        }
        return done;
    }
}
