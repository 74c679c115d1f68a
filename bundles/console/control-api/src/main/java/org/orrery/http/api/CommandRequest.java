package org.orrery.http.api;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.orrery.http.server.Call;
import org.orrery.http.server.Rejection;
import org.orrery.http.server.Status;
import org.orrery.model.Type;
import org.orrery.value.Literals;

/** A command as a client asks for it. Its arguments are kept as they were spelt, so that no digit is lost. */
record CommandRequest(String name, List<String> arguments, Duration timeout, boolean urgent) {

    static final int MAX_BYTES = 64 * 1024;

    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration MAX_TIMEOUT = Duration.ofMinutes(5);
    private static final String EXAMPLE = " Send one like {\"name\": \"thermostat.Set_Point\", \"arguments\": [35]}.";
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    static CommandRequest of(Call call) throws Rejection, IOException {
        call.query();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        call.read(MAX_BYTES, (position, piece) -> body.writeBytes(piece));
        try (JsonParser json = FACTORY.createParser(body.toByteArray())) {
            return parse(json);
        } catch (JsonProcessingException e) {
            throw malformed("The body is not JSON: " + e.getOriginalMessage() + ".");
        } catch (IOException e) {
            throw malformed("The body is not JSON: " + e.getMessage() + ".");
        }
    }

    private static CommandRequest parse(JsonParser json) throws Rejection, IOException {
        String name = "";
        List<String> arguments = new ArrayList<>();
        Duration timeout = DEFAULT_TIMEOUT;
        boolean urgent = false;
        require(json.nextToken() == JsonToken.START_OBJECT, "The body is not an object.");
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            switch (key) {
                case "name" -> name = word(json, key);
                case "timeout" -> timeout = (Duration) literal(json, key, new Type.Interval());
                case "urgent" -> urgent = (Boolean) literal(json, key, new Type.Bool());
                case "arguments" -> {
                    require(json.isExpectedStartArrayToken(), "arguments is not a list.");
                    while (json.nextToken() != JsonToken.END_ARRAY) {
                        arguments.add(word(json, "An argument"));
                    }
                }
                default -> throw malformed(key + " is not one of name, arguments, timeout and urgent.");
            }
        }
        require(json.nextToken() == null, "The body goes on after its object.");
        require(!name.isEmpty(), "The command has no name.");
        require(
                !timeout.isZero() && timeout.compareTo(MAX_TIMEOUT) <= 0,
                "timeout must be above zero, and 5 min at most.");
        return new CommandRequest(name, arguments, timeout, urgent);
    }

    private static Object literal(JsonParser json, String key, Type type) throws Rejection, IOException {
        try {
            return Literals.parse(type, word(json, key));
        } catch (IllegalArgumentException e) {
            throw malformed(key + ": " + e.getMessage() + ".");
        }
    }

    private static String word(JsonParser json, String what) throws Rejection, IOException {
        require(
                json.currentToken().isScalarValue() && json.currentToken() != JsonToken.VALUE_NULL,
                what + " is not a string, a number or a boolean.");
        return json.getText();
    }

    private static void require(boolean condition, String otherwise) throws Rejection {
        if (!condition) {
            throw malformed(otherwise);
        }
    }

    private static Rejection malformed(String cause) {
        return new Rejection(Status.MALFORMED, cause + EXAMPLE);
    }
}
