package org.orrery.processor.component;

import com.palantir.javapoet.CodeBlock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.orrery.processor.source.Round;

/**
 * A handler that is neither an input nor a command.
 *
 * @param port the name of the connector that it belongs to, or nothing
 * @param registration the call that tells the host of it
 */
record Callback(Occasion occasion, String port, Handler handler, CodeBlock registration) {
    /** When a callback runs. */
    enum Occasion {
        BEFORE_QUEUE,
        INPUT_DROP,
        OUTPUT_DROP,
        CONNECT,
        INVALID_COMMAND,
        SET_UP,
        TEAR_DOWN,
        RESUME,
        RETIRE,
        ALARM,
        PARAMETER_CHANGE
    }

    /** The host keeps one handler for each occasion, so a second would silently take the place of the first. */
    static void checkOneEach(Round round, List<Callback> callbacks) {
        Map<List<Object>, Callback> seen = new HashMap<>();
        for (Callback callback : callbacks) {
            Callback earlier = seen.putIfAbsent(List.of(callback.occasion, callback.port), callback);
            if (earlier != null) {
                round.error(
                        callback.handler.element(),
                        callback.handler.name() + " has the same job as " + earlier.handler.name()
                                + ". Keep the annotation on one, and have it call the other");
            }
        }
    }
}
