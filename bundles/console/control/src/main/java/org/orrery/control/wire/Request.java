package org.orrery.control.wire;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A verb for a running system, with its options and arguments. */
public record Request(String verb, Map<String, String> options, List<String> arguments) {
    /** The most that a request may take, counting one byte more for each word. */
    public static final int MAX_BYTES = Link.MAX_PAYLOAD;

    /** Does nothing, and so shows that the channel works. */
    public static final String PING = "ping";

    public static final String CMD = "cmd";
    public static final String TLM = "tlm";
    public static final String EVENTS = "events";
    public static final String STATUS = "status";
    public static final String STOP = "stop";

    /** An option that is {@code true} or {@code false}. */
    public static final String JSON = "json";
    /** An option that is {@code true} or {@code false}. */
    public static final String FOLLOW = "follow";
    /** The option of {@link #CMD}, a length of time with its unit. */
    public static final String TIMEOUT = "timeout";
    /** An option of {@link #CMD} that is {@code true} or {@code false}. */
    public static final String URGENT = "urgent";

    public static Request of(String verb, String... arguments) {
        return new Request(verb, Map.of(), List.of(arguments));
    }

    public Request with(String option, Object value) {
        Map<String, String> more = new HashMap<>(options);
        more.put(option, value.toString());
        return new Request(verb, more, arguments);
    }

    public boolean isSet(String option) {
        return Boolean.parseBoolean(options.get(option));
    }

    /** Reads a request, and no more than {@link #MAX_BYTES} of one that is too long. */
    public static Request readFrom(Link link) throws IOException {
        String verb = "";
        Map<String, String> options = new HashMap<>();
        List<String> arguments = new ArrayList<>();
        int size = 0;
        for (Frame kind = link.next(); kind != Frame.END; kind = link.next()) {
            byte[] payload = link.payload();
            size += payload.length + 1;
            String word = new String(payload, StandardCharsets.UTF_8);
            int equals = word.indexOf('=');
            if (size > MAX_BYTES) {
                throw new ProtocolException("the request is too long");
            } else if (kind == Frame.VERB) {
                verb = word;
            } else if (kind == Frame.OPTION && equals > 0) {
                options.put(word.substring(0, equals), word.substring(equals + 1));
            } else if (kind == Frame.ARGUMENT) {
                arguments.add(word);
            } else {
                throw new ProtocolException("the request has a stray " + kind + " frame");
            }
        }
        return new Request(verb, options, arguments);
    }

    boolean fits() {
        long size = utf8(verb).length + 1L;
        for (Map.Entry<String, String> option : options.entrySet()) {
            size += utf8(option).length + 1;
        }
        for (String argument : arguments) {
            size += utf8(argument).length + 1;
        }
        return size <= MAX_BYTES;
    }

    void writeTo(Link link) throws IOException {
        link.send(Frame.VERB, utf8(verb));
        for (Map.Entry<String, String> option : options.entrySet()) {
            link.send(Frame.OPTION, utf8(option));
        }
        for (String argument : arguments) {
            link.send(Frame.ARGUMENT, utf8(argument));
        }
        link.send(Frame.END);
    }

    private static byte[] utf8(Map.Entry<String, String> option) {
        return utf8(String.join("=", option.getKey(), option.getValue()));
    }

    private static byte[] utf8(String word) {
        return word.getBytes(StandardCharsets.UTF_8);
    }
}
