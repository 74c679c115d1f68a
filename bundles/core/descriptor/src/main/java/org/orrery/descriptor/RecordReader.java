package org.orrery.descriptor;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orrery.model.Rule;
import org.orrery.model.Type;

/** Reads what {@link RecordWriter} wrote. Keys that it does not know are passed over. */
final class RecordReader {
    private static final ClassValue<RecordComponent[]> FIELDS = new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
            return type.getRecordComponents();
        }
    };

    /** The keys that a descriptor may leave out. */
    private static final Map<String, Object> DEFAULTS =
            Map.of("pinned", false, "parameters", List.of(), "passage", "UNKNOWN");

    private RecordReader() {}

    /** The value at the parser's token, as maps, lists and scalars. */
    static Object tree(JsonParser json) throws IOException {
        JsonToken token = json.currentToken();
        if (token == null) {
            throw new IOException("the descriptor is empty");
        } else if (token == JsonToken.START_OBJECT) {
            Map<String, Object> map = new HashMap<>();
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                if (json.nextToken() != JsonToken.VALUE_NULL) {
                    map.put(key, tree(json));
                }
            }
            return map;
        } else if (token == JsonToken.START_ARRAY) {
            List<Object> list = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                list.add(tree(json));
            }
            return list;
        } else if (token.isBoolean()) {
            return json.getBooleanValue();
        }
        return token.isNumeric() ? json.getNumberValue() : json.getText();
    }

    static Object convert(Object tree, java.lang.reflect.Type target) throws ReflectiveOperationException {
        if (target instanceof ParameterizedType generic) {
            java.lang.reflect.Type element = generic.getActualTypeArguments()[0];
            if (generic.getRawType().equals(Optional.class)) {
                return Optional.of(convert(tree, element));
            }
            List<Object> list = new ArrayList<>();
            for (Object item : expect(tree, List.class, "a list")) {
                list.add(convert(item, element));
            }
            return List.copyOf(list);
        }
        Class<?> type = (Class<?>) target;
        if (type == Type.class || type == Rule.class) {
            Object tag = expect(tree, Map.class, "an object").get(RecordWriter.TAG);
            return convert(tree, named(tag, type.getPermittedSubclasses(), Class::getSimpleName));
        } else if (type.isRecord()) {
            return toRecord(expect(tree, Map.class, "an object"), type);
        } else if (type.isEnum()) {
            return named(tree, type.getEnumConstants(), constant -> ((Enum<?>) constant).name());
        } else if (type == double.class && tree instanceof String infinite) {
            return Double.valueOf(infinite);
        }
        return type == String.class ? expect(tree, String.class, "a text") : tree;
    }

    private static <T> T expect(Object tree, Class<T> kind, String what) {
        if (!kind.isInstance(tree)) {
            throw new IllegalArgumentException(tree + " stands where " + what + " belongs");
        }
        return kind.cast(tree);
    }

    private static Object toRecord(Map<?, ?> map, Class<?> type) throws ReflectiveOperationException {
        RecordComponent[] fields = FIELDS.get(type);
        Class<?>[] types = new Class<?>[fields.length];
        Object[] values = new Object[fields.length];
        for (int i = 0; i < fields.length; i++) {
            Object tree = map.get(fields[i].getName());
            if (tree == null) {
                tree = DEFAULTS.get(fields[i].getName());
            }
            types[i] = fields[i].getType();
            if (tree == null && types[i] != Optional.class) {
                throw new IllegalArgumentException(type.getSimpleName() + " has no " + fields[i].getName());
            }
            values[i] = tree == null ? Optional.empty() : convert(tree, fields[i].getGenericType());
        }
        return type.getConstructor(types).newInstance(values);
    }

    private static <T> T named(@Nullable Object name, T[] choices, Function<T, String> nameOf) {
        for (T choice : choices) {
            if (nameOf.apply(choice).equals(name)) {
                return choice;
            }
        }
        throw new IllegalArgumentException(name + " is not known");
    }
}
