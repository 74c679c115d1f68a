package org.orrery.runtime.platform;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Stream;
import org.orrery.component.Kind;

/** The state directory of the real machine. */
final class LiveDisk implements Disk {
    private final Path state;

    LiveDisk(Path state) {
        this.state = state.toAbsolutePath();
    }

    @Override
    public Kind kindOf(String path) throws IOException {
        try {
            BasicFileAttributes found =
                    Files.readAttributes(resolve(path), BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            if (found.isSymbolicLink() || found.isOther()) {
                return Kind.OTHER;
            }
            return found.isDirectory() ? Kind.FOLDER : Kind.FILE;
        } catch (NoSuchFileException e) {
            return Kind.NONE;
        }
    }

    @Override
    public long sizeOf(String path) throws IOException {
        return Files.size(resolve(path));
    }

    @Override
    public List<String> namesIn(String folder) throws IOException {
        try (Stream<Path> entries = Files.list(resolve(folder))) {
            return entries.map(entry -> String.valueOf(entry.getFileName())).toList();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    @Override
    public Handle open(String path, boolean forWriting) throws IOException {
        return new Open(new RandomAccessFile(resolve(path).toFile(), forWriting ? "rw" : "r"));
    }

    @Override
    public void makeFolder(String path) throws IOException {
        Files.createDirectories(resolve(path));
    }

    @Override
    public void rename(String from, String to) throws IOException {
        Files.move(resolve(from), resolve(to), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void delete(String path) throws IOException {
        Files.delete(resolve(path));
    }

    @Override
    public void syncFolder(String path) throws IOException {
        // Windows cannot open a folder.
        if (state.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel channel = FileChannel.open(resolve(path), StandardOpenOption.READ)) {
                channel.force(true);
            }
        }
    }

    @Override
    public long freeBytes(String folder) {
        File place = new File(state.toFile(), folder);
        return (place.exists() ? place : state.toFile()).getUsableSpace();
    }

    private Path resolve(String path) throws IOException {
        try {
            return state.resolve(path);
        } catch (InvalidPathException e) {
            throw new IOException("the host's locale cannot spell that name. Keep to ASCII, or set LANG=C.UTF-8", e);
        }
    }

    /** Unlike a channel, this kind of file is not closed by an interrupt. */
    private record Open(RandomAccessFile file) implements Handle {
        @Override
        public long size() throws IOException {
            return file.length();
        }

        @Override
        public int read(long position, byte[] target, int offset, int length) throws IOException {
            file.seek(position);
            int done = 0;
            while (done < length) {
                int more = file.read(target, offset + done, length - done);
                if (more < 0) {
                    break;
                }
                done += more;
            }
            return done;
        }

        @Override
        public void write(long position, byte[] source, int length) throws IOException {
            file.seek(position);
            file.write(source, 0, length);
        }

        @Override
        public void truncate(long size) throws IOException {
            file.setLength(size);
        }

        @Override
        public void sync() throws IOException {
            file.getFD().sync();
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}
