package org.orrery.dictionary.fprime;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.orrery.packed.Bytes;
import org.orrery.packed.Unpacker;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** A dictionary as a ground system has it, which decodes values by what the JSON says and nothing else. */
record Loaded(Map<?, ?> root) {
    static Loaded from(String json) {
        return new Loaded((Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(json));
    }

    /** Follows keys and indexes. */
    static Object at(Object from, Object... path) {
        Object node = from;
        for (Object step : path) {
            node = requireNonNull(
                    step instanceof Integer index ? ((List<?>) node).get(index) : ((Map<?, ?>) node).get(step),
                    step.toString());
        }
        return node;
    }

    /** The one entry of a section that has this value under this key. */
    Map<?, ?> find(String section, String key, Object value) {
        List<?> found = ((List<?>) at(root, section))
                .stream().filter(entry -> at(entry, key).equals(value)).toList();
        assertThat(found).as("%s with %s %s", section, key, value).hasSize(1);
        return (Map<?, ?>) found.get(0);
    }

    /** The name and the arguments of an event packet, which must have no bytes to spare. */
    String decodeEvent(Bytes packet) {
        Unpacker in = new Unpacker().reset(packet);
        assertThat(in.i32()).isEqualTo(2);
        Map<?, ?> event = find("events", "id", in.i32());
        in.skip(11);
        List<Object> arguments = new ArrayList<>();
        ((List<?>) at(event, "formalParams")).forEach(parameter -> arguments.add(decode(at(parameter, "type"), in)));
        assertThat(in.remaining()).isZero();
        return at(event, "name") + " " + arguments;
    }

    private Object decode(Object type, Unpacker in) {
        String name = (String) at(type, "name");
        if (name.matches("[IU](8|16|32|64)")) {
            return in.integer(Integer.parseInt(name.substring(1)), name.startsWith("I"));
        }
        return switch (name) {
            case "F32" -> in.f32();
            case "F64" -> in.f64();
            case "bool" -> requireNonNull(Map.of(0, false, 0xFF, true).get(in.u8()));
            case "string" -> in.string((Integer) at(type, "size"));
            default -> decodeDefined(find("typeDefinitions", "qualifiedName", name), in);
        };
    }

    private Object decodeDefined(Map<?, ?> definition, Unpacker in) {
        if (at(definition, "kind").equals("enum")) {
            int value = ((Long) decode(at(definition, "representationType"), in)).intValue();
            assertThat(at(definition, "enumeratedConstants", value, "value")).isEqualTo(value);
            return at(definition, "enumeratedConstants", value, "name");
        } else if (at(definition, "kind").equals("array")) {
            return IntStream.range(0, (Integer) at(definition, "size"))
                    .mapToObj(index -> decode(at(definition, "elementType"), in))
                    .toList();
        }
        Map<Object, Object> members = new LinkedHashMap<>();
        ((Map<?, ?>) at(definition, "members")).forEach((name, member) -> {
            assertThat(at(member, "index")).isEqualTo(members.size());
            members.put(name, decode(at(member, "type"), in));
        });
        return members;
    }
}
