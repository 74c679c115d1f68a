package org.orrery.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.reference.Workshop.HOME;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.orrery.assembly.Assemblies;
import org.orrery.assembly.AssemblyException;
import org.orrery.assembly.Inventory;

/** Puts other values at each place of a sample, and compares what the schema says with what the reader does. */
class SchemaDriftIT {
    private static final Editor EDITOR = new Editor(Inventory.of(HOME));
    private static final Pattern KNOWN_KEYS = Pattern.compile("zzzz is not an? [^.]*\\. Choose from (.*)\\.");
    private static final List<String> SHAPES = List.of("null", "false", "[]", "{}");
    private static final List<String> NUMBERS = List.of("null", "0", "256", "65536", "1073741825", "0.5", "[5]");
    private static final JsonNode SAMPLE = Editor.parse("""
            name: sample
            features: [{feature: core, shared: true}, {feature: part.yaml, prefix: spare}, console]
            bundles: [orrery-control]
            buffers: {command: 96, event: 32, telemetry: 32}
            rate-groups:
              fast:
                rate: 10 Hz
                members: [divider.tick]
                watchdog: {limit: 5 s, action: Warn, critical: false}
                config: {ticks-per-timing-report: 2, timing-report-delay-ticks: 1, issue-time-exceeded-events: true}
                id-base: 0x100
                queue-size: 1000
              slow: {rate: 5 Hz, follows: fast}
            instances:
              divider: {type: TickDivider, config: {divisors: [1], count-mode: Internal}, sizes: {ticks: 1}}
              commander: {new-type: Commander, queue-size: 100000}
              logger: {id-base: {commands: 0x200, events: 0x200, telemetry: 0x200}}
            services:
              legacy: {tick: Tick}
            connections: [divider.ticks -> legacy.tick]
            standard:
              events: logger.events
              telemetry: store.telemetry
              time: clock.time
              incidents: reporter.incidents
              router: router
              watchdog: watchdog.pets
              cycles: console.cycles
            nodes:
              board: {address: 127.0.0.1:8661, driver: aeron}
              bench: {address: 127.0.0.1:8662, instances: [slow]}
            network:
              key-file: nodes.key
              authenticate: true
              shared-memory: true
              timeout: 2 s
              sample-period: 20 ms
              max-age: 500 ms
              idle: 1 ms
            """);

    @TempDir
    Path folder;

    static Stream<JsonPointer> places() {
        List<JsonPointer> places = new ArrayList<>();
        collect(JsonPointer.empty(), places);
        return places.stream();
    }

    @BeforeEach
    void writeFeature() throws IOException {
        Files.writeString(folder.resolve("part.yaml"), "services: {pump: {tick: Tick}}");
    }

    @Test
    void theSampleIsRightAndHasEveryKey() throws IOException {
        assertThat(complaints(SAMPLE)).isEmpty();
        assertThat(EDITOR.flags(SAMPLE)).isEmpty();
        assertThat(places().flatMap(place -> schemaKeys(withUnknownKey(place)).stream()))
                .allMatch(key -> !SAMPLE.findValues(key).isEmpty());
    }

    @ParameterizedTest
    @MethodSource("places")
    void knowsTheKeysThatTheReaderKnows(JsonPointer place) throws IOException {
        JsonNode file = withUnknownKey(place);
        Matcher keys = KNOWN_KEYS.matcher(complaints(file));

        if (keys.find()) {
            assertThat(schemaKeys(file)).containsExactlyInAnyOrder(keys.group(1).split(", "));
        } else if (SAMPLE.at(place).isObject()) {
            assertThat(schemaKeys(file)).isEmpty();
        } else {
            assertThat(EDITOR.flags(file)).isNotEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("places")
    void flagsNothingThatTheReaderAccepts(JsonPointer place) throws IOException {
        for (String probe : SAMPLE.at(place).isNumber() ? NUMBERS : SHAPES) {
            JsonNode file = with(place, probe);
            if (!EDITOR.flags(file).isEmpty()) {
                assertThat(complaints(file)).as("what check says of %s", probe).isNotEmpty();
            }
        }
    }

    /** The keys of the map in which the schema finds an unknown one. */
    private static List<String> schemaKeys(JsonNode file) {
        return EDITOR.flags(file).stream()
                .filter(flag -> flag.getKeyword().equals("additionalProperties"))
                .map(flag -> EDITOR.schema()
                        .at(flag.getSchemaLocation().getFragment().getParent().toString()))
                .flatMap(map -> map.get("properties").properties().stream().map(key -> key.getKey()))
                .distinct()
                .toList();
    }

    private String complaints(JsonNode file) throws IOException {
        try {
            Assemblies.plan(Files.writeString(folder.resolve("sample.yaml"), file.toString()), HOME, List.of());
            return "";
        } catch (AssemblyException refusal) {
            return refusal.getMessage();
        }
    }

    /** Adds the key to a map, and makes any other value a map. */
    private static JsonNode withUnknownKey(JsonPointer place) {
        return SAMPLE.at(place).isObject() ? with(place.appendProperty("zzzz"), "1") : with(place, "{zzzz: 1}");
    }

    private static JsonNode with(JsonPointer place, String yaml) {
        JsonNode value = Editor.parse(yaml);
        if (place.matches()) {
            return value;
        }
        JsonNode copy = SAMPLE.deepCopy();
        if (copy.at(place.head()) instanceof ObjectNode map) {
            map.set(place.last().getMatchingProperty(), value);
        } else {
            ((ArrayNode) copy.at(place.head())).set(place.last().getMatchingIndex(), value);
        }
        return copy;
    }

    private static void collect(JsonPointer place, List<JsonPointer> places) {
        places.add(place);
        JsonNode node = SAMPLE.at(place);
        node.fieldNames().forEachRemaining(key -> collect(place.appendProperty(key), places));
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            collect(place.appendIndex(i), places);
        }
    }
}
