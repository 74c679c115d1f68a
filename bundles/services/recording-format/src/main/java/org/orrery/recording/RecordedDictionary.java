package org.orrery.recording;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.model.Limits;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.PackingException;
import org.orrery.packed.Unpacker;
import org.orrery.value.Format;

/** As much of a dictionary as it takes to read a file's events and samples, by id. It has no descriptions, ranges or limits. */
public record RecordedDictionary(
        Map<Integer, Entry<EventDefinition>> events, Map<Integer, Entry<ChannelDefinition>> channels) {
    /** Packed or not. */
    static final int MAX_BYTES = 1 << 26;

    /** Packs a dictionary with its former events, which may still be on their way. */
    public static byte[] pack(Dictionary dictionary) {
        List<Entry<EventDefinition>> events =
                new ArrayList<>(dictionary.events().all());
        events.addAll(dictionary.formerEvents().all());
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(packed)))) {
            out.writeInt(events.size());
            for (Entry<EventDefinition> event : events) {
                writeEntry(event, out);
                Layouts.writeText(event.definition().severity().name(), out);
                Layouts.writeText(event.definition().format(), out);
            }
            out.writeInt(dictionary.channels().all().size());
            for (Entry<ChannelDefinition> channel : dictionary.channels().all()) {
                writeEntry(channel, out);
                Layouts.writeText(channel.definition().unit(), out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    static RecordedDictionary unpack(byte[] packed) throws RecordingException {
        Map<Integer, Entry<EventDefinition>> events = new TreeMap<>();
        Map<Integer, Entry<ChannelDefinition>> channels = new TreeMap<>();
        try (InputStream inflated = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            Unpacker in = new Unpacker().reset(Bytes.of(inflated.readNBytes(MAX_BYTES)));
            for (long left = in.u32(); left > 0; left--) {
                Entry<EventDefinition> event = readEvent(in);
                events.put(event.id(), event);
            }
            for (long left = in.u32(); left > 0; left--) {
                Entry<ChannelDefinition> channel = readChannel(in);
                channels.put(channel.id(), channel);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new RecordingException("has a dictionary that makes no sense: " + e.getMessage());
        }
        return new RecordedDictionary(Collections.unmodifiableMap(events), Collections.unmodifiableMap(channels));
    }

    private static void writeEntry(Entry<?> entry, DataOutputStream out) throws IOException {
        out.writeShort(entry.id());
        Layouts.writeText(entry.name(), out);
        Layouts.write(entry.definition().type(), out);
    }

    private static Entry<EventDefinition> readEvent(Unpacker in) {
        int id = in.u16();
        String name = Layouts.readText(in);
        if (!(Layouts.read(in) instanceof Type.Struct type)) {
            throw new PackingException("the parameters of " + name + " are not a record");
        }
        Severity severity = Severity.valueOf(Layouts.readText(in));
        String format = Layouts.readText(in);
        Format.parse(format, type);
        return new Entry<>(id, name, new EventDefinition(Names.simple(name), id, type, "", severity, format, 0, 0));
    }

    private static Entry<ChannelDefinition> readChannel(Unpacker in) {
        int id = in.u16();
        String name = Layouts.readText(in);
        Type type = Layouts.read(in);
        String unit = Layouts.readText(in);
        return new Entry<>(
                id,
                name,
                new ChannelDefinition(Names.simple(name), id, type, "", unit, Limits.NONE, Telemetry.Subject.SELF));
    }
}
