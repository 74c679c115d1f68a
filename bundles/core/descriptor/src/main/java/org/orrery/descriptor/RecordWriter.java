package org.orrery.descriptor;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Optional;
import org.orrery.model.Rule;
import org.orrery.model.Type;

/** Writes a tree of model records as JSON. A {@link Type} or a {@link Rule} says which it is under the key {@value #TAG}. */
final class RecordWriter {
    static final String TAG = "is";

    private RecordWriter() {}

    static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof Record record) {
            writeRecord(record, json);
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object element : list) {
                write(element, json);
            }
            json.writeEndArray();
        } else if (value instanceof Enum<?> constant) {
            json.writeString(constant.name());
        } else {
            json.writeObject(value);
        }
    }

    private static void writeRecord(Record record, JsonGenerator json) throws IOException {
        json.writeStartObject();
        if (record instanceof Type || record instanceof Rule) {
            json.writeStringField(TAG, record.getClass().getSimpleName());
        }
        for (RecordComponent field : record.getClass().getRecordComponents()) {
            Object value = valueOf(field, record);
            Optional<?> present = value instanceof Optional<?> optional ? optional : Optional.of(value);
            if (present.isPresent()) {
                json.writeFieldName(field.getName());
                write(present.get(), json);
            }
        }
        json.writeEndObject();
    }

    private static Object valueOf(RecordComponent field, Record record) {
        try {
            return field.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the model's records are public", e);
        }
    }
}
