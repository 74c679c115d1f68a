package org.orrery.control;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import org.orrery.control.verbs.Verbs;
import org.orrery.control.wire.Frame;
import org.orrery.control.wire.Link;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.Terminal;

/** One client's request and its reply, on a thread of their own. */
final class Conversation implements Terminal {
    private final Link link;
    private final Verbs verbs;
    private final Thread thread = new Thread(this::serve, "orrery-control-client");
    private volatile boolean wanted = true;

    Conversation(Link link, Verbs verbs) {
        this.link = link;
        this.verbs = verbs;
        thread.setDaemon(true);
    }

    Thread thread() {
        return thread;
    }

    /** Whether the client has neither sent what it must nor read what it was sent, for so long. */
    boolean hasStalledFor(Duration limit) {
        long since = link.blockedSince();
        return since != Link.NOT_BLOCKED && System.nanoTime() - since > limit.toNanos();
    }

    /** Has a verb that waits come to its end. */
    void windUp() {
        wanted = false;
    }

    void cutOff() {
        link.close();
        thread.interrupt();
    }

    @Override
    public void print(String text) throws IOException {
        send(Frame.OUTPUT, text);
    }

    @Override
    public void warn(String line) throws IOException {
        send(Frame.ERROR, line + "\n");
    }

    @Override
    public boolean stillWanted() throws IOException {
        link.send(Frame.ALIVE);
        return wanted;
    }

    private void serve() {
        try (link) {
            // A client of another version has this end's greeting, and tells its user.
            if (link.greet() == Link.VERSION) {
                link.send(Frame.EXIT, (byte) verbs.run(Request.readFrom(link), this));
            }
        } catch (IOException | InterruptedException nobodyToTell) {
            // The client has gone, talks nonsense, or was cut off.
        }
    }

    private void send(Frame kind, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        for (int from = 0; from < bytes.length; from += Link.MAX_PAYLOAD) {
            link.send(kind, Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + Link.MAX_PAYLOAD)));
        }
    }
}
