package org.orrery.control;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.orrery.control.verbs.Verbs;
import org.orrery.control.wire.Link;
import org.orrery.control.wire.SocketFile;

/**
 * Accepts clients, and gives each a thread. When there are too many, a newcomer waits for one to end, and those that have
 * stalled are cut off to make room.
 */
final class ControlServer implements Closeable {
    static final int MAX_CLIENTS = 64;

    private static final Duration STALL = Duration.ofSeconds(1);
    private static final long RETRY_MILLIS = 20;
    /** At the close, how long clients have to get the end of their replies, and then their threads to end. */
    private static final Duration FAREWELL = Duration.ofMillis(150);

    private final SocketFile socket;
    private final ServerSocketChannel listener;
    private final Verbs verbs;
    private final Thread acceptor = new Thread(this::acceptAll, "orrery-control");
    /** Changed by the acceptor alone. */
    private final List<Conversation> conversations = new CopyOnWriteArrayList<>();

    private ControlServer(SocketFile socket, Verbs verbs) throws IOException {
        this.socket = socket;
        this.verbs = verbs;
        listener = socket.listen();
    }

    static ControlServer start(SocketFile socket, Verbs verbs) throws IOException {
        ControlServer server = new ControlServer(socket, verbs);
        server.acceptor.setDaemon(true);
        server.acceptor.start();
        return server;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        acceptor.interrupt();
        awaitEnd(List.of(acceptor));
        conversations.forEach(Conversation::windUp);
        awaitEnd(conversations.stream().map(Conversation::thread).toList());
        conversations.forEach(Conversation::cutOff);
        awaitEnd(conversations.stream().map(Conversation::thread).toList());
        socket.remove();
    }

    private void acceptAll() {
        try {
            while (listener.isOpen()) {
                acceptOne();
            }
        } catch (InterruptedException closed) {
            // Only close() interrupts this thread.
        }
    }

    private void acceptOne() throws InterruptedException {
        Link link;
        try {
            link = new Link(listener.accept());
        } catch (IOException closedOrOutOfDescriptors) {
            Thread.sleep(RETRY_MILLIS);
            return;
        }
        try {
            makeRoom();
        } catch (InterruptedException e) {
            link.close();
            throw e;
        }
        Conversation conversation = new Conversation(link, verbs);
        conversations.add(conversation);
        conversation.thread().start();
    }

    private void makeRoom() throws InterruptedException {
        while (true) {
            conversations.removeIf(conversation -> !conversation.thread().isAlive());
            if (conversations.size() < MAX_CLIENTS) {
                return;
            }
            conversations.stream().filter(it -> it.hasStalledFor(STALL)).forEach(Conversation::cutOff);
            Thread.sleep(RETRY_MILLIS);
        }
    }

    private static void awaitEnd(List<Thread> threads) {
        long deadline = System.nanoTime() + FAREWELL.toNanos();
        try {
            for (Thread thread : threads) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
