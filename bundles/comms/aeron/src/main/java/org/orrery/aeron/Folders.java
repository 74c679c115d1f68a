package org.orrery.aeron;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.orrery.runtime.link.Media;

/** Where the drivers keep their files. An embedded one's folder follows from its node's address, so that its neighbours find it. */
final class Folders {
    private static final Path SHARED_MEMORY = Path.of("/dev/shm");
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rwx------");

    private Folders() {}

    static Path of(Media.Station station) {
        return station.driver()
                .map(Path::of)
                .orElseGet(() -> root().resolve(station.host().replaceAll("[^\\w.]", "_") + "-" + station.port()));
    }

    /** Makes the folder that holds the embedded drivers' own. Whoever can write there can command the system. */
    static void makeRoot() throws IOException {
        Path root = root();
        if (!root.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createDirectories(root);
            return;
        }
        Files.createDirectories(root, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
        if (!Files.getPosixFilePermissions(root, LinkOption.NOFOLLOW_LINKS).equals(OWNER_ONLY) || !isOwn(root)) {
            throw new IOException(root + " is not a folder of this user's alone. Remove it");
        }
    }

    /** A user need not have a name, as in some containers, so the test is against a file that is surely this user's. */
    private static boolean isOwn(Path folder) throws IOException {
        Path probe = Files.createTempFile(folder.getParent(), "orrery", null);
        try {
            return Files.getOwner(probe).equals(Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS));
        } finally {
            Files.delete(probe);
        }
    }

    private static Path root() {
        return (Files.isDirectory(SHARED_MEMORY) ? SHARED_MEMORY : Path.of(System.getProperty("java.io.tmpdir")))
                .resolve("orrery-" + System.getProperty("user.name").replaceAll("[^\\w.-]", "_"));
    }
}
