package org.orrery.control.wire;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;

/** A folder that only its owner can enter, for what lets its holder have the system load code. */
public final class PrivateFolder {

    private final Path folder;

    public PrivateFolder(Path folder) {
        this.folder = folder.toAbsolutePath();
    }

    public Path path() {
        return folder;
    }

    /** Makes the folder, and closes it to others. */
    public void prepare() throws IOException {
        if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            Files.createDirectory(folder);
        } else if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException(folder + " is not a folder. Move it away");
        }
        closeToOthers();
        requireOwn();
    }

    /** Writes a file whole or not at all. The file is closed to others too, as any temporary one is. */
    public void write(String name, String text) throws IOException {
        Path draft = Files.createTempFile(folder, name, ".new");
        try {
            Files.writeString(draft, text);
            Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void closeToOthers() throws IOException {
        AclFileAttributeView list = Files.getFileAttributeView(folder, AclFileAttributeView.class);
        if (list == null || folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            return;
        }
        // Windows has access lists instead.
        list.setAcl(List.of(AclEntry.newBuilder()
                .setType(AclEntryType.ALLOW)
                .setPrincipal(list.getOwner())
                .setPermissions(AclEntryPermission.values())
                .setFlags(AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT)
                .build()));
    }

    /** Root may set the permissions of anyone's folder, and that user could still enter it. */
    private void requireOwn() throws IOException {
        Path own = Files.createTempFile(folder, "owner", "");
        try {
            UserPrincipal owner = Files.getOwner(folder);
            if (!owner.equals(Files.getOwner(own))) {
                throw new IOException(folder + " belongs to " + owner.getName()
                        + ", who could have this system load code. Run it as that user, or remove the folder");
            }
        } finally {
            Files.delete(own);
        }
    }
}
