package org.orrery.control.wire;

import java.io.IOException;
import java.io.PrintStream;
import java.net.ProtocolException;
import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/** Puts one request to a running system, and copies what it prints. */
public final class ControlClient {
    private final SocketFile socket;
    private final Duration silenceLimit;

    /** Makes a client that gives up on a system which sends nothing at all for {@code silenceLimit}. */
    public ControlClient(Path state, Duration silenceLimit) {
        socket = new SocketFile(state);
        this.silenceLimit = silenceLimit;
    }

    /**
     * Sends a request and waits for its end, or for one that follows, until nobody reads {@code out} any more.
     *
     * @return the {@link ExitCode}, or nothing if no system is listening
     * @throws IOException with a message for the user, if the system stopped answering or cannot be understood
     */
    public OptionalInt call(Request request, PrintStream out, PrintStream err) throws IOException {
        if (!request.fits()) {
            throw new ProtocolException(
                    "The arguments are too long: at most " + Request.MAX_BYTES + " bytes can be sent.");
        }
        Optional<SocketChannel> channel = socket.connect();
        if (channel.isEmpty()) {
            return OptionalInt.empty();
        }
        Link link = new Link(channel.get());
        Thread watch = new SilenceWatch(link, silenceLimit);
        watch.start();
        try (link) {
            int version = link.greet();
            if (version != Link.VERSION) {
                err.println(
                        "The system speaks version " + version + " of the control channel, and this program version "
                                + Link.VERSION + ". Use the orrery that started it, or start it again.");
                return OptionalInt.of(ExitCode.FAILED);
            }
            request.writeTo(link);
            return OptionalInt.of(relay(link, request.isSet(Request.FOLLOW), out, err));
        } catch (AsynchronousCloseException e) {
            throw new IOException("The system does not answer. Its process may be suspended or overloaded.", e);
        } catch (IOException e) {
            throw new IOException("Lost the system before it had answered: " + e.getMessage() + ".", e);
        } finally {
            watch.interrupt();
        }
    }

    private static int relay(Link link, boolean endless, PrintStream out, PrintStream err) throws IOException {
        while (true) {
            Frame kind = link.next();
            byte[] payload = link.payload();
            if (kind == Frame.EXIT && payload.length == 1) {
                return payload[0];
            } else if (kind == Frame.OUTPUT) {
                out.writeBytes(payload);
            } else if (kind == Frame.ERROR) {
                err.writeBytes(payload);
                err.flush();
            } else if (kind != Frame.ALIVE) {
                throw new ProtocolException("the reply has a stray " + kind + " frame");
            }
            out.flush();
            // Any other reply is read to its end, so that a closed pipe never hides a command's exit code.
            if (endless && out.checkError()) {
                return ExitCode.DONE;
            }
        }
    }

    /** Closes a link that stays blocked. It counts its own looks, so time for which this process was suspended is free. */
    private static final class SilenceWatch extends Thread {
        private static final int LOOKS = 10;

        private final Link link;
        private final Duration limit;

        SilenceWatch(Link link, Duration limit) {
            super("orrery-control-watch");
            this.link = link;
            this.limit = limit;
            setDaemon(true);
        }

        @Override
        public void run() {
            long before = Link.NOT_BLOCKED;
            try {
                for (int silent = 0; silent < LOOKS; ) {
                    Thread.sleep(limit.toMillis() / LOOKS);
                    long since = link.blockedSince();
                    silent = since != Link.NOT_BLOCKED && since == before ? silent + 1 : 0;
                    before = since;
                }
                link.close();
            } catch (InterruptedException replyEnded) {
                // There is nothing left to watch.
            }
        }
    }
}
