package org.orrery.http.api;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.orrery.control.notation.Csv;
import org.orrery.control.notation.JsonForms;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.notation.Text;
import org.orrery.control.operations.Channels;
import org.orrery.control.operations.Instances;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.Sample;
import org.orrery.control.operations.SystemAccess;
import org.orrery.http.server.Call;
import org.orrery.http.server.Query;
import org.orrery.http.server.Rejection;
import org.orrery.http.server.Status;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.ParameterEntry;
import org.orrery.value.ValueText;

/** The latest values, their history, and the parameters among them. */
final class TelemetryRoutes {

    private final SystemAccess access;
    private final Channels channels;
    private final Probe probe;
    private final Revisions revisions;
    private final Cadences cadences;
    private final Nodes nodes;

    TelemetryRoutes(SystemAccess access, Probe probe, Revisions revisions, Cadences cadences, Nodes nodes) {
        this.nodes = nodes;
        this.revisions = revisions;
        this.access = access;
        channels = new Channels(access);
        this.probe = probe;
        this.cadences = cadences;
    }

    void latest(Call call) throws Rejection, RefusedException, IOException {
        Optional<String> name = call.query("name").text("name");
        Set<String> stopped = nodes.silentInstances();
        long now = probe.now();
        cadences.catchUp();
        List<JsonObject> values = new ArrayList<>();
        for (Entry<ChannelDefinition> channel : name.isPresent() ? channels.named(name.get()) : channels.all()) {
            String owner = Instances.ownerOf(channel);
            channels.latest(channel)
                    .ifPresent(sample -> values.add(JsonForms.of(channel.name(), sample)
                            .with(
                                    "level",
                                    sample.level().map(level -> level.name().toLowerCase(Locale.ROOT)))
                            .with(
                                    "stale",
                                    stopped.contains(owner) || cadences.isStale(channel.id(), sample.time(), now))));
        }
        call.answer(new JsonObject().with("time", Text.time(now)).with("channels", values));
    }

    /** It is written as it is read, since the whole may be far larger than the history itself. */
    void history(Call call) throws Rejection, RefusedException, IOException {
        Query query = call.query("channels", "format");
        boolean csv = query.choice("format", "json", "csv").equals("csv");
        Selection selection = new Selection(query, channels, revisions);
        List<String> problems = selection.takeProblems();
        if (selection.isEmpty()) {
            throw new Rejection(Status.MALFORMED, "Name the channels, as in ?channels=thermostat.Temperature.");
        } else if (!problems.isEmpty()) {
            throw new RefusedException(String.join(" ", problems));
        } else if (probe.history().isEmpty()) {
            throw Probe.stopped();
        }
        SampleCursor cursor = new SampleCursor(probe, 0);
        long end = cursor.end();
        call.begin(csv ? "text/csv; charset=utf-8" : Call.JSON, OptionalLong.empty());
        call.write(csv ? Csv.HEADING : "{\"samples\":[");
        String separator = "";
        do {
            StringBuilder text = new StringBuilder();
            for (Selection.Picked picked : selection.next(cursor)) {
                Entry<ChannelDefinition> channel = picked.channel();
                text.append(
                        csv
                                ? Csv.of(channel.name(), channel.definition().unit(), picked.sample())
                                : separator + picked.json().toLine());
                separator = ",";
            }
            call.write(text.toString());
        } while (cursor.position() < end && cursor.hasMoved());
        call.write(csv ? "" : "],\"missed\":" + cursor.takeMissed() + ",\"next\":" + cursor.position() + "}\n");
    }

    void parameters(Call call) throws RefusedException, IOException {
        Dictionary dictionary = access.view().dictionary();
        List<JsonObject> parameters = new ArrayList<>();
        for (ParameterEntry parameter : dictionary.parameters()) {
            ParameterDefinition definition = parameter.definition();
            Optional<Sample> sample = channels.latest(
                    dictionary.channels().byId(parameter.channelId()).orElseThrow());
            parameters.add(new JsonObject()
                    .with("name", parameter.name())
                    .with("description", definition.description())
                    .with("unit", definition.unit())
                    .with("type", DictionaryJson.of(definition.type()))
                    .with("default", definition.defaultText())
                    .with("value", sample.map(Sample::value))
                    .with("text", sample.map(it -> ValueText.print(it.type(), it.value())))
                    .with(
                            "setCommand",
                            dictionary
                                    .commands()
                                    .byId(parameter.setId())
                                    .orElseThrow()
                                    .name())
                    .with(
                            "saveCommand",
                            dictionary
                                    .commands()
                                    .byId(parameter.saveId())
                                    .orElseThrow()
                                    .name()));
        }
        call.answer(new JsonObject().with("parameters", parameters));
    }
}
