package org.orrery.http.server;

import java.io.IOException;
import java.util.Optional;
import org.orrery.control.operations.RefusedException;

/**
 * One method on one path.
 *
 * @param path one that ends in {@value #REST} stands for all that start as it does
 */
public record Route(String method, String path, Access needs, Handler handler) {

    public static final String REST = "{path}";

    /** Answers a call, on the call's own thread. */
    @FunctionalInterface
    public interface Handler {
        void answer(Call call) throws Rejection, RefusedException, IOException, InterruptedException;
    }

    /** What stands for {@value #REST} in a path, if this route has that path. */
    Optional<String> match(String asked) {
        if (!path.endsWith(REST)) {
            return path.equals(asked) ? Optional.of("") : Optional.empty();
        }
        String start = path.substring(0, path.length() - REST.length());
        return asked.startsWith(start) ? Optional.of(asked.substring(start.length())) : Optional.empty();
    }
}
