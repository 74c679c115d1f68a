package org.orrery.launcher.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** The steps by which stored data changes. The power may fail between any two, or within a write. */
interface Disk {
    Disk REAL = new Real();

    void createFolder(Path folder) throws IOException;

    /** Creates a file, or replaces all that it holds. */
    void write(Path file, byte[] bytes) throws IOException;

    /** Makes a file's bytes, or a folder's names, outlast a loss of power. */
    void sync(Path fileOrFolder) throws IOException;

    /** Replaces the target in one step. */
    void rename(Path from, Path to) throws IOException;

    /** Does nothing if there is no such file. */
    void delete(Path file) throws IOException;

    /** The file system itself. */
    final class Real implements Disk {
        private Real() {}

        @Override
        public void createFolder(Path folder) throws IOException {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        }

        @Override
        public void write(Path file, byte[] bytes) throws IOException {
            Files.write(file, bytes);
        }

        @Override
        public void sync(Path fileOrFolder) throws IOException {
            boolean folder = Files.isDirectory(fileOrFolder);
            // Windows cannot open a folder, and syncs only a file that is open for writing.
            if (folder
                    && !fileOrFolder
                            .getFileSystem()
                            .supportedFileAttributeViews()
                            .contains("posix")) {
                return;
            }
            try (FileChannel channel =
                    FileChannel.open(fileOrFolder, folder ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
                channel.force(true);
            }
        }

        @Override
        public void rename(Path from, Path to) throws IOException {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        }

        @Override
        public void delete(Path file) throws IOException {
            Files.deleteIfExists(file);
        }
    }
}
