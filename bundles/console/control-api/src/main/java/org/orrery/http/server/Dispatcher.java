package org.orrery.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.component.ConnectorException;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.operations.RefusedException;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;

/** Takes each request past the guard to its route, and turns whatever goes wrong into an answer. */
final class Dispatcher {

    private static final int MAX_TARGET_LENGTH = 16 * 1024;

    /** Scripts come only from the server's own files, so no text of the system can ever run. */
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; object-src 'none';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "X-Content-Type-Options",
            "nosniff",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Referrer-Policy",
            "same-origin",
            "Cache-Control",
            "no-store");

    private final Guard guard;
    private final List<Route> routes;
    private final Repeats repeats = new Repeats();

    /** Of the routes that match a path, those that are spelt like the first count. */
    Dispatcher(Guard guard, List<Route> routes) {
        this.guard = guard;
        this.routes = routes;
    }

    /** What it throws makes the server drop the connection, so that half an answer is never taken for a whole one. */
    void dispatch(HttpExchange exchange, Call call) throws IOException {
        HEADERS.forEach(call::header);
        try {
            answer(route(exchange, call), exchange, call);
        } catch (Rejection e) {
            refuse(call, e.status(), e);
        } catch (RefusedException e) {
            refuse(call, e.systemIsUnable() ? Status.NOT_NOW : Status.REFUSED, e);
        } catch (FileException e) {
            refuse(call, statusOf(e.fault()), e);
        } catch (ConnectorException e) {
            refuse(call, Status.NOT_NOW, e);
        } catch (InterruptedException | RuntimeException e) {
            refuse(call, Status.FAULT, new IllegalStateException("The console failed: " + e, e));
        } finally {
            call.answered().complete(Optional.empty());
        }
        call.finish();
    }

    private void answer(Route route, HttpExchange exchange, Call call)
            throws Rejection, RefusedException, IOException, InterruptedException {
        String key = exchange.getRequestHeaders().getFirst("Idempotency-Key");
        Optional<Call.Answer> earlier =
                key != null && route.needs() == Access.FULL && route.method().equals("POST")
                        ? repeats.earlierAnswer(route.path(), key, call)
                        : Optional.empty();
        if (earlier.isPresent()) {
            call.read(Folder.MAX_FILE_BYTES, (position, piece) -> {});
            call.answer(
                    earlier.get().status(), earlier.get().type(), earlier.get().content());
        } else {
            route.handler().answer(call);
        }
    }

    private Route route(HttpExchange exchange, Call call) throws Rejection {
        Access access = guard.admit(exchange);
        if (exchange.getRequestURI().toString().length() > MAX_TARGET_LENGTH) {
            throw new Rejection(Status.TOO_LARGE, "The address is longer than " + MAX_TARGET_LENGTH + " characters.");
        }
        String path = exchange.getRequestURI().getPath();
        Route first = routes.stream()
                .filter(route -> route.match(path).isPresent())
                .findFirst()
                .orElseThrow(() -> new Rejection(Status.NOT_FOUND, path + " is not a route."));
        if (access == Access.NONE && first.needs() != Access.NONE) {
            call.header("WWW-Authenticate", "Bearer");
            throw new Rejection(
                    Status.NO_TOKEN,
                    "The token is missing or wrong. Open the link that orrery run printed, or send the content of"
                            + " console/token in the state directory as Authorization: Bearer TOKEN.");
        }
        List<Route> siblings = routes.stream()
                .filter(route -> route.path().equals(first.path()))
                .toList();
        for (Route route : siblings) {
            if (route.method().equals(exchange.getRequestMethod())) {
                if (access.compareTo(route.needs()) < 0) {
                    throw new Rejection(Status.FORBIDDEN, "This token can only read. Use that of console/token.");
                }
                call.admit(access, route.match(path).orElseThrow());
                return route;
            }
        }
        if (first.needs() == Access.NONE) {
            throw new Rejection(Status.NOT_FOUND, path + " is not a route.");
        }
        String methods = siblings.stream().map(Route::method).collect(joining(", "));
        call.header("Allow", methods);
        throw new Rejection(Status.OTHER_METHOD, path + " takes " + methods + ".");
    }

    private static Status statusOf(FileFault fault) {
        return switch (fault) {
            case NOT_FOUND -> Status.NOT_FOUND;
            case TOO_LARGE -> Status.TOO_LARGE;
            default -> Status.REFUSED;
        };
    }

    private static void refuse(Call call, Status status, Exception cause) throws IOException {
        if (call.hasBegun()) {
            throw new IOException(cause);
        }
        JsonObject error = new JsonObject().with("error", String.valueOf(cause.getMessage()));
        call.answer(status, Call.JSON, error.toLine().getBytes(UTF_8));
    }
}
