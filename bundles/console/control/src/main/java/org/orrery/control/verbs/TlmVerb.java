package org.orrery.control.verbs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.control.notation.JsonLines;
import org.orrery.control.notation.Text;
import org.orrery.control.operations.Channels;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.Sample;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.Terminal;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Field;
import org.orrery.model.Limits;
import org.orrery.model.Type;

/** Prints the latest values of channels. */
final class TlmVerb implements Verb {
    private static final String NO_VALUE = "-";

    private final Channels channels;

    TlmVerb(Channels channels) {
        this.channels = channels;
    }

    @Override
    public int run(Request request, Terminal terminal) throws RefusedException, IOException {
        List<Entry<ChannelDefinition>> wanted = request.arguments().isEmpty()
                ? channels.all()
                : channels.named(request.arguments().get(0));
        terminal.print(request.isSet(Request.JSON) ? json(wanted) : table(wanted));
        return ExitCode.DONE;
    }

    private String json(List<Entry<ChannelDefinition>> wanted) throws RefusedException {
        StringBuilder lines = new StringBuilder();
        for (Entry<ChannelDefinition> channel : wanted) {
            channels.latest(channel).ifPresent(sample -> lines.append(JsonLines.of(channel.name(), sample)));
        }
        return lines.toString();
    }

    private String table(List<Entry<ChannelDefinition>> wanted) throws RefusedException {
        Table table = new Table("CHANNEL", "VALUE", "UNIT", "LEVEL", "TIME").alignRight(1);
        for (Entry<ChannelDefinition> channel : wanted) {
            String unit = channel.definition().unit();
            Optional<Sample> latest = channels.latest(channel);
            if (latest.isEmpty()) {
                table.add(channel.name(), NO_VALUE, unit, "", "never written");
                continue;
            }
            Sample sample = latest.get();
            String level = sample.level().map(Limits.Level::name).orElse("");
            Map<String, String> rows = new LinkedHashMap<>();
            flatten(channel.name(), sample.type(), sample.value(), rows);
            rows.forEach((name, value) -> table.add(name, value, unit, level, Text.time(sample.time())));
        }
        return table.toString();
    }

    /** Gives each field of a record a row of its own. An only field needs no name. */
    private static void flatten(String name, Type type, Object value, Map<String, String> rows) {
        if (type instanceof Type.Struct struct && value instanceof Map<?, ?> fields) {
            for (Field field : struct.fields()) {
                String path = fields.size() == 1 ? name : name + "." + field.name();
                flatten(path, field.type(), requireNonNull(fields.get(field.name())), rows);
            }
        } else {
            rows.put(name, Text.value(type, value));
        }
    }
}
