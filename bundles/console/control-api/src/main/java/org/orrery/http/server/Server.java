package org.orrery.http.server;

import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;

/** The JDK's HTTP server, with a thread for each request that is under way, and bounds on how many and for how long. */
public final class Server implements AutoCloseable {

    public static final int MAX_REQUESTS = 64;

    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final long IDLE_THREAD_SECONDS = 30;

    /** The JDK takes these only as properties, once for the process. Any that the user has set stays. */
    private static final Map<String, String> PROPERTIES = Map.of(
            "sun.net.httpserver.nodelay", "true",
            "sun.net.httpserver.maxReqHeaderSize", "32768",
            "jdk.httpserver.maxConnections", "256");

    private final HttpServer http;
    private final Dispatcher dispatcher;
    private final Map<Thread, Deadline> deadlines = new ConcurrentHashMap<>();
    private final ThreadPoolExecutor threads = new ThreadPoolExecutor(
            0, MAX_REQUESTS, IDLE_THREAD_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), Server::newThread);
    private volatile boolean serving = true;

    /**
     * Starts to listen.
     *
     * @param names the host names that requests may ask for, besides those of loopback and the address itself
     */
    public Server(
            InetSocketAddress address, Optional<SSLContext> tls, Tokens tokens, List<String> names, List<Route> routes)
            throws IOException {
        PROPERTIES.forEach(System.getProperties()::putIfAbsent);
        dispatcher = new Dispatcher(new Guard(tokens, names), routes);
        http = tls.isPresent() ? secure(address, tls.get()) : HttpServer.create(address, 0);
        http.setExecutor(request -> threads.execute(() -> serve(request)));
        http.createContext("/", this::handle);
        http.start();
    }

    public int port() {
        return http.getAddress().getPort();
    }

    /** Cuts off each client that has kept a thread waiting for too long. Call it every second or so. */
    public void cutOffStalled(long nowNanos) {
        deadlines.values().forEach(deadline -> deadline.enforce(nowNanos));
    }

    /** Closes every connection. A swap that is under way runs to its end. */
    @Override
    public void close() {
        serving = false;
        // The JDK flushes each connection as it closes it, and would wait for a thread that is stuck in a write.
        cutOffStalled(System.nanoTime() + PATIENCE.toNanos());
        http.stop(0);
        threads.shutdown();
    }

    /** The JDK reads the headers on this thread, before it calls the handler. */
    private void serve(Runnable request) {
        Deadline deadline = new Deadline(PATIENCE);
        deadlines.put(Thread.currentThread(), deadline);
        deadline.set();
        try {
            request.run();
        } finally {
            deadline.clear();
            deadlines.remove(Thread.currentThread());
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        Deadline deadline = requireNonNull(deadlines.get(Thread.currentThread()));
        deadline.clear();
        try {
            dispatcher.dispatch(exchange, new Call(exchange, deadline, () -> serving));
        } finally {
            deadline.set();
        }
    }

    private static HttpServer secure(InetSocketAddress address, SSLContext tls) throws IOException {
        HttpsServer https = HttpsServer.create(address, 0);
        https.setHttpsConfigurator(new HttpsConfigurator(tls));
        return https;
    }

    private static Thread newThread(Runnable work) {
        Thread thread = new Thread(null, work, "orrery-console-request", 0, false);
        thread.setDaemon(true);
        return thread;
    }
}
