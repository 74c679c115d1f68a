package org.orrery.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.wire.PrivateFolder;

/** A server on a free port of loopback with a few small routes, and clients that say exactly what a test tells them. */
abstract class Served {

    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    final AtomicInteger changes = new AtomicInteger();
    final AtomicLong poured = new AtomicLong();
    final CompletableFuture<IOException> pourEnded = new CompletableFuture<>();
    private final List<Socket> sockets = new ArrayList<>();

    @TempDir
    Path state;

    PrivateFolder folder;
    Server server;

    @BeforeEach
    void startServer() throws IOException {
        folder = new PrivateFolder(state.resolve("console"));
        folder.prepare();
        server = serve(Optional.empty());
    }

    @AfterEach
    void closeAll() throws IOException {
        server.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    Server serve(Optional<SSLContext> tls) throws IOException {
        List<Route> routes = List.of(
                new Route(
                        "GET",
                        "/look",
                        Access.READ,
                        call -> call.answer(new JsonObject().with("local", call.isLocal()))),
                new Route("POST", "/change", Access.FULL, this::change),
                new Route("GET", "/pour", Access.READ, this::pour),
                new Route("GET", "/break", Access.READ, call -> {
                    if (call.query("late").flag("late")) {
                        call.begin(Call.JSON, OptionalLong.empty());
                        call.write("[1,");
                    }
                    throw new IllegalStateException("planted");
                }),
                new Route(
                        "GET",
                        "/" + Route.REST,
                        Access.NONE,
                        call -> call.answer(new JsonObject().with("page", call.rest()))));
        return new Server(new InetSocketAddress(LOOPBACK, 0), tls, Tokens.in(folder), List.of("rig.example"), routes);
    }

    String bearer(String file) throws IOException {
        return "Authorization: Bearer "
                + Files.readString(folder.path().resolve(file)).strip();
    }

    /** The whole answer to a request without a body. It is for localhost unless a header says otherwise. */
    String ask(String request, String... headers) throws IOException {
        return answerTo(open(head(request, headers)));
    }

    static String head(String request, String... headers) {
        String host = Stream.of(headers).anyMatch(header -> header.startsWith("Host:")) ? "" : "Host: localhost\r\n";
        return request + " HTTP/1.1\r\nConnection: close\r\n" + host
                + Stream.of(headers).map(header -> header + "\r\n").collect(joining()) + "\r\n";
    }

    Socket open(String text) throws IOException {
        Socket socket = new Socket(LOOPBACK, server.port());
        sockets.add(socket);
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }

    /** All that comes until the connection ends, in whichever way. */
    static String answerTo(Socket socket) throws IOException {
        ByteArrayOutputStream answer = new ByteArrayOutputStream();
        try {
            socket.getInputStream().transferTo(answer);
        } catch (java.net.SocketException reset) {
            // The server has closed it without reading all of the request.
        }
        return answer.toString(UTF_8);
    }

    private void change(Call call) throws Rejection, IOException {
        call.query("dryRun");
        long length = call.read(10, (position, piece) -> {});
        changes.incrementAndGet();
        call.answer(new JsonObject().with("length", length));
    }

    private void pour(Call call) throws IOException {
        byte[] piece = new byte[8192];
        try {
            call.begin("text/plain", OptionalLong.empty());
            while (true) {
                call.write(piece, piece.length);
                poured.addAndGet(piece.length);
            }
        } catch (IOException e) {
            pourEnded.complete(e);
            throw e;
        }
    }
}
