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
    /** Its argument is the absolute path of a jar. */
    public static final String SWAP = "swap";
    /** Its arguments are the absolute path of an assembly, and then each {@code KEY=VALUE}. */
    public static final String APPLY = "apply";

    public static final String CONFIRM = "confirm";
    public static final String ROLLBACK = "rollback";
    /** Its argument, if it has one, is a number above 0. */
    public static final String PACE = "pace";

    public static final String PAUSE = "pause";
    public static final String RESUME = "resume";

    /** Its argument, if it has one, is a length of time with its unit. */
    public static final String STEP = "step";

    /** Its arguments are the instances to record. With none, it tells of the recording, or ends it. */
    public static final String RECORD = "record";

    /** Its argument is the name of a format. */
    public static final String DICT = "dict";

    public static final String GRAPH = "graph";

    /** The format of {@link #DICT} whose reply is {@link PackedFiles}. */
    public static final String YAMCS = "yamcs";

    /** An option that is {@code true} or {@code false}. */
    public static final String JSON = "json";
    /** An option that is {@code true} or {@code false}. */
    public static final String FOLLOW = "follow";
    /** The option of {@link #CMD}, a length of time with its unit. */
    public static final String TIMEOUT = "timeout";
    /** An option of {@link #CMD} that is {@code true} or {@code false}. */
    public static final String URGENT = "urgent";
    /** An option of {@link #SWAP} and {@link #APPLY} that is {@code true} or {@code false}. */
    public static final String DRY_RUN = "dry-run";
    /** An option of {@link #SWAP}, an absolute path. */
    public static final String ASSEMBLY = "assembly";
    /** An option of {@link #APPLY} that is {@code true} or {@code false}. */
    public static final String RESET = "reset";
    /** An option of {@link #DICT} with {@link #YAMCS}, the name of the link to dial. */
    public static final String LINK = "link";

    /** An option of {@link #GRAPH} that is {@code true} or {@code false}. */
    public static final String DOT = "dot";
    /** An option of {@link #GRAPH} that is {@code true} or {@code false}. */
    public static final String ALL = "all";
    /** An option of {@link #RECORD}, an absolute path. */
    public static final String OUTPUT = "output";

    /** An option of {@link #RECORD}, a number of bytes. */
    public static final String LIMIT = "limit";

    /** An option of {@link #RECORD} that is {@code true} or {@code false}. */
    public static final String END = "end";

    /** An option of every verb: see {@link #prefix}. */
    public static final String PREFIX = "prefix";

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

    /** What the user types before a verb to reach the same system, as {@code "./orrery "}. In the shell it is empty. */
    public String prefix() {
        return options.getOrDefault(PREFIX, "");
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
