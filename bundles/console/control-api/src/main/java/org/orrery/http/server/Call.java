package org.orrery.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.orrery.control.notation.JsonObject;

/** One request and its answer. Every read and write of it has a deadline. */
public final class Call {

    public static final String JSON = "application/json";

    /** A client must move so many bytes before each deadline. */
    private static final int PIECE_BYTES = 16 * 1024;

    /** Takes the pieces of a request's body. */
    @FunctionalInterface
    public interface Sink {
        void take(long position, byte[] piece) throws IOException;
    }

    record Answer(Status status, String type, byte[] content) {}

    private final CompletableFuture<Optional<Answer>> answered = new CompletableFuture<>();
    private final HttpExchange exchange;
    private final Deadline deadline;
    private final BooleanSupplier serving;
    private Access access = Access.NONE;
    private String rest = "";

    Call(HttpExchange exchange, Deadline deadline, BooleanSupplier serving) {
        this.exchange = exchange;
        this.deadline = deadline;
        this.serving = serving;
    }

    public Access access() {
        return access;
    }

    /** Whether the client is on this host, or has come through a tunnel that ends here. */
    public boolean isLocal() throws Rejection {
        return Guard.isLocal(exchange);
    }

    /** False once the server is closing, when an endless answer is to end. */
    public boolean isWanted() {
        return serving.getAsBoolean();
    }

    /** What stands for {@value Route#REST} in the route. */
    public String rest() {
        return rest;
    }

    /** The parameters. One that the route does not take is refused, since a misspelt dryRun must not swap. */
    public Query query(String... known) throws Rejection {
        return Query.parse(Objects.toString(exchange.getRequestURI().getRawQuery(), ""), List.of(known));
    }

    /** Reads all of the body, and gives its length. One that is cut short throws. */
    public long read(long maxBytes, Sink sink) throws Rejection, IOException {
        String declared = Objects.toString(exchange.getRequestHeaders().getFirst("Content-Length"), "");
        if (declared.matches("\\d+") && new BigInteger(declared).compareTo(BigInteger.valueOf(maxBytes)) > 0) {
            throw tooLarge(maxBytes);
        }
        long length = 0;
        while (true) {
            byte[] piece = deadline.during(() -> exchange.getRequestBody().readNBytes(PIECE_BYTES));
            if (piece.length == 0) {
                return length;
            } else if (length + piece.length > maxBytes) {
                throw tooLarge(maxBytes);
            }
            sink.take(length, piece);
            length += piece.length;
        }
    }

    public void header(String name, String value) {
        exchange.getResponseHeaders().set(name, value);
    }

    public void answer(JsonObject json) throws IOException {
        answer(Status.OK, JSON, json.toLine().getBytes(UTF_8));
    }

    public void answer(Status status, String type, byte[] content) throws IOException {
        answered.complete(Optional.of(new Answer(status, type, content)));
        boolean bodiless = content.length == 0 || exchange.getRequestMethod().equals("HEAD");
        start(status, type, bodiless ? -1 : content.length);
        write(content, bodiless ? 0 : content.length);
    }

    /** Starts an answer that is written piece by piece. Its length may be unknown. */
    public void begin(String type, OptionalLong length) throws IOException {
        // To the JDK a length of 0 is an unknown one, and -1 is none.
        start(Status.OK, type, length.isEmpty() ? 0 : length.getAsLong() == 0 ? -1 : length.getAsLong());
    }

    public void write(String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        write(bytes, bytes.length);
    }

    /** Sends bytes at once. */
    public void write(byte[] bytes, int length) throws IOException {
        for (int from = 0; from < length; from += PIECE_BYTES) {
            int start = from;
            deadline.during(() -> {
                exchange.getResponseBody().write(bytes, start, Math.min(PIECE_BYTES, length - start));
                exchange.getResponseBody().flush();
                return length;
            });
        }
    }

    void admit(Access given, String restOfPath) {
        access = given;
        rest = restOfPath;
    }

    /** It has a whole answer before that is sent, whether or not the client is still there. */
    CompletableFuture<Optional<Answer>> answered() {
        return answered;
    }

    boolean hasBegun() {
        return exchange.getResponseCode() > 0;
    }

    /** The JDK's own close would hide a failure, and then keep the connection on its books for ever. */
    void finish() throws IOException {
        deadline.during(() -> {
            exchange.getRequestBody().close();
            exchange.getResponseBody().close();
            return this;
        });
    }

    private void start(Status status, String type, long length) throws IOException {
        header("Content-Type", type);
        deadline.during(() -> {
            exchange.sendResponseHeaders(status.code, length);
            return this;
        });
    }

    private static Rejection tooLarge(long maxBytes) {
        return new Rejection(
                Status.TOO_LARGE, "The body is longer than the " + maxBytes + " bytes that this route takes.");
    }
}
