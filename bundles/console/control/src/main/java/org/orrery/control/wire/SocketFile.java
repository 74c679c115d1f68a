package org.orrery.control.wire;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The socket of a state directory. It lies in a folder that only its owner can enter, which is all that guards it. Whoever can reach it can have the system load code. */
public final class SocketFile {
    /** A socket's address holds 108 bytes on Linux and 104 on macOS, of which the JDK keeps two. */
    private static final int MAX_ADDRESS_BYTES = 100;

    private static final String NAME = "socket";

    private final Path folder;

    public SocketFile(Path state) {
        folder = state.toAbsolutePath().resolve("control");
    }

    public Path path() {
        return folder.resolve(NAME);
    }

    /**
     * Makes the folder, closes it to others, and removes the socket that a killed system left. The caller must know that no
     * system is running here.
     */
    public void prepare() throws IOException {
        new PrivateFolder(folder).prepare();
        remove();
    }

    /** {@linkplain #prepare Prepares} the folder and listens in it. */
    public ServerSocketChannel listen() throws IOException {
        prepare();
        ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try (Address address = new Address(folder)) {
            return listener.bind(address.get());
        } catch (IOException e) {
            listener.close();
            throw e;
        }
    }

    /**
     * Connects to the system, if one is listening.
     *
     * @throws AccessDeniedException if the socket is another user's
     */
    public Optional<SocketChannel> connect() throws IOException {
        if (Files.isDirectory(folder) && !Files.isExecutable(folder)) {
            throw new AccessDeniedException(folder.toString());
        }
        if (!Files.exists(path())) {
            return Optional.empty();
        }
        try (Address address = new Address(folder)) {
            return connect(address.get());
        }
    }

    public void remove() throws IOException {
        Files.deleteIfExists(path());
    }

    private static Optional<SocketChannel> connect(UnixDomainSocketAddress address) throws IOException {
        SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            // A blocking connect would wait for ever on a frozen system whose backlog is full.
            channel.configureBlocking(false);
            channel.connect(address);
            channel.configureBlocking(true);
            channel.finishConnect();
            return Optional.of(channel);
        } catch (java.net.SocketException nobodyListens) {
            channel.close();
            return Optional.empty();
        }
    }

    /** The socket's address. Where its path is too long to be one, it leads through a symbolic link until it is closed. */
    private static final class Address implements AutoCloseable {
        private final Path folder;
        private final @Nullable Path detour;

        Address(Path folder) throws IOException {
            if (fits(folder.resolve(NAME))) {
                this.folder = folder;
                detour = null;
            } else {
                // Not java.io.tmpdir, which may be as long as the path that it is to shorten.
                Path tmp = Path.of("/tmp");
                detour = Files.isDirectory(tmp)
                        ? Files.createTempDirectory(tmp, "orrery")
                        : Files.createTempDirectory("orrery");
                this.folder = Files.createSymbolicLink(detour.resolve("control"), folder);
            }
        }

        UnixDomainSocketAddress get() {
            return UnixDomainSocketAddress.of(folder.resolve(NAME));
        }

        @Override
        public void close() throws IOException {
            if (detour != null) {
                Files.delete(folder);
                Files.delete(detour);
            }
        }

        private static boolean fits(Path path) {
            return path.toString().getBytes(StandardCharsets.UTF_8).length <= MAX_ADDRESS_BYTES;
        }
    }
}
