package org.orrery.http.server;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a request from being carried out twice. A browser sends one again, unasked, if its connection drops before the answer.
 * So a client may give a key, and whatever comes with a recent key gets the answer of the first. Any thread may call it.
 */
final class Repeats {

    static final int REMEMBERED = 1024;

    private static final Pattern KEY = Pattern.compile("[!-~]{1,128}");

    private final Map<String, CompletableFuture<Optional<Call.Answer>>> answers = new LinkedHashMap<>();

    /** Waits for the answer to an earlier call with the same key. If there is none, this call is to be carried out. */
    Optional<Call.Answer> earlierAnswer(String path, String key, Call call) throws Rejection {
        if (!KEY.matcher(key).matches()) {
            throw new Rejection(Status.MALFORMED, "Idempotency-Key takes 1 to 128 visible characters of ASCII.");
        }
        String name = key + " " + path;
        while (true) {
            CompletableFuture<Optional<Call.Answer>> earlier = claim(name, call.answered());
            if (earlier == null) {
                return Optional.empty();
            } else if (earlier.join()
                    .filter(answer -> answer.status() != Status.NOT_NOW)
                    .isPresent()) {
                return earlier.join();
            }
            // Its body was cut short, or it was told to come back, so it did nothing.
            release(name, earlier);
        }
    }

    private synchronized @Nullable CompletableFuture<Optional<Call.Answer>> claim(
            String name, CompletableFuture<Optional<Call.Answer>> own) {
        CompletableFuture<Optional<Call.Answer>> earlier = answers.putIfAbsent(name, own);
        if (answers.size() > REMEMBERED) {
            answers.keySet().remove(answers.keySet().iterator().next());
        }
        return earlier;
    }

    private synchronized void release(String name, CompletableFuture<Optional<Call.Answer>> earlier) {
        answers.remove(name, earlier);
    }
}
