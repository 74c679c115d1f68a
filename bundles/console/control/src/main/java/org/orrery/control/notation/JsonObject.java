package org.orrery.control.notation;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.model.Type;

/** A JSON object whose members keep their order. A member is another object, or a value held as a {@link Type} says. */
public final class JsonObject {
    private static final JsonFactory FACTORY =
            new JsonFactoryBuilder().characterEscapes(new ControlEscapes()).build();

    /** JSON allows the control characters from 127 up, which a terminal would obey. */
    private static final class ControlEscapes extends CharacterEscapes {
        private static final long serialVersionUID = 1L;
        private static final int DELETE = 0x7F;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes[DELETE] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return Character.isISOControl(character) ? new SerializedString("\\u%04X".formatted(character)) : null;
        }
    }

    private final Map<String, Object> members = new LinkedHashMap<>();

    /** An {@code Optional} stands for what it holds, and an empty one adds no member. */
    public JsonObject with(String name, Object value) {
        (value instanceof Optional<?> optional ? optional : Optional.of(value)).ifPresent(it -> members.put(name, it));
        return this;
    }

    /** The object on one line, with its line end. */
    public String toLine() {
        StringWriter line = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(line)) {
            write(members, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line + "\n";
    }

    private static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof JsonObject object) {
            write(object.members, json);
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> member : map.entrySet()) {
                json.writeFieldName(member.getKey().toString());
                write(member.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object element : list) {
                write(element, json);
            }
            json.writeEndArray();
        } else if (Text.isNumber(value)) {
            json.writeNumber(Text.plain(value));
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else {
            json.writeString(Text.plain(value));
        }
    }
}
