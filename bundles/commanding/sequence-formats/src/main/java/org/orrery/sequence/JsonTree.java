package org.orrery.sequence;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads JSON as maps, lists and the text of each plain value. */
final class JsonTree {

    private static final int MAX_DEPTH = 32;
    private static final Pattern STRING_OR_BOOLEAN = Pattern.compile("(?i)\"[^\"]*+\"|'[^']*+'|\\b(true|false)\\b");

    /** It keeps no buffers in the threads that use it, which outlive bundles. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .recyclerPool(JsonRecyclerPools.nonRecyclingPool())
            .build();

    private JsonTree() {}

    static Object read(String what, String json) throws Mistake {
        try (JsonParser parser = JSON.createParser(lowerBooleans(json))) {
            parser.nextToken();
            Object tree = value(parser);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "more follows its end");
            }
            return tree;
        } catch (IOException e) {
            String cause = e instanceof JsonProcessingException flaw ? flaw.getOriginalMessage() : e.toString();
            throw new Mistake(
                    what + " is not JSON: " + String.valueOf(cause).replaceFirst("(?s)(: | \\().*", "") + ".");
        }
    }

    /** Letter case matters nowhere else in a file, outside strings. */
    private static String lowerBooleans(String json) {
        return STRING_OR_BOOLEAN
                .matcher(json)
                .replaceAll(
                        found -> found.group(1) == null ? "$0" : found.group(1).toLowerCase(Locale.ROOT));
    }

    private static Object value(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Object> elements = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                elements.add(value(parser));
            }
            return elements;
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Object> members = new HashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name = parser.currentName();
                parser.nextToken();
                members.put(name, value(parser));
            }
            return members;
        } else if (parser.currentToken() == JsonToken.VALUE_NULL) {
            throw new JsonParseException(parser, "null is no value");
        }
        return parser.getText();
    }
}
