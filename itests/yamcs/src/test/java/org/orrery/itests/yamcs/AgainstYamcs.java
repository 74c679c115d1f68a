package org.orrery.itests.yamcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What an operator does and sees in a real Yamcs, started from the folder that {@code orrery dict} wrote. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class AgainstYamcs {
    private static final int AFTER_THE_COMMANDS = Order.DEFAULT + 1;

    private final List<String> settings;
    Flight flight;
    Ground ground;

    AgainstYamcs(List<String> settings) {
        this.settings = settings;
    }

    @BeforeAll
    void start(@TempDir Path directory) throws IOException {
        flight = new Flight(directory, settings);
        ground = new Ground(flight.writeYamcsFolder(portToDial(flight.awaitPort())));
        ground.awaitStart();
        ground.awaitLinks();
    }

    /** For a test that stands between the two. */
    int portToDial(int flightPort) throws IOException {
        return flightPort;
    }

    @AfterAll
    void stop() {
        if (ground != null) {
            ground.close();
        }
        if (flight != null) {
            flight.close();
        }
    }

    static Stream<Arguments> everyType() {
        return Stream.of(
                arguments(
                        "Signed",
                        "{I8: '-128', I16: '-32768', I32: '-2147483648', I64: '-9223372036854775807'}",
                        "Signed",
                        "INFO",
                        "Signed -128 0x8000 -2147483648 -9223372036854775807"),
                arguments(
                        "Signed",
                        "{I8: '127', I16: '32767', I32: '2147483647', I64: '9223372036854775807'}",
                        "Signed",
                        "INFO",
                        "Signed 127 0x7fff 2147483647 9223372036854775807"),
                arguments(
                        "Unsigned",
                        "{U8: '255', U16: '65535', U32: '4294967295', U64: '18446744073709551615'}",
                        "Got_Unsigned",
                        "INFO",
                        "Unsigned 255 0xffff 4294967295 18446744073709551615"),
                arguments("Reals", "{F32: '0.1', F64: '-1234.56789'}", "Got_Reals", "INFO", "Reals 0.1 -1234.568"),
                arguments("Choices", "{Flag: true, Gear: 'Reverse'}", "Got_Choices", "INFO", "Choices true Reverse"),
                arguments(
                        "Strings",
                        "{Text: 'Grüße 🛰', Data: '00ff7f80'}",
                        "Got_Strings",
                        "WATCH",
                        "Strings \"Grüße 🛰\" <&> \\ {00ff7f80} °"),
                arguments("Strings", "{Text: '', Data: ''}", "Got_Strings", "WATCH", "Strings \"\" <&> \\ {} °"),
                arguments(
                        "Times",
                        "{Time: '2030-01-31T12:00:00.250Z', Span: '90.5'}",
                        "Got_Times",
                        "WARNING",
                        "Times 2030-01-31T12:00:00.250000Z 90.500000 s"),
                arguments(
                        "Arrays",
                        "{Counts: ['1', '256', '65535'], Gears: ['Drive', 'Park']}",
                        "Got_Arrays",
                        "SEVERE",
                        "Arrays [0x0001, 0x0100, 0xffff] [Drive, Park]"));
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("everyType")
    void readsBackWhatItSentInTelemetryAndInAnEvent(
            String command, String values, String event, String severity, String text) {
        assertCompletes(ground.send(command, values));

        eventually(() -> assertThat(ground.value(command)).isEqualTo(json(values)));
        eventually(() -> assertThat(ground.value("events/" + event)).isEqualTo(json(values)));
        assertRaised(event, severity, text);
    }

    @Test
    void sendsAndReadsRecordsWithinRecords() {
        String route =
                "{Name: 'home', Legs: [{Gear: 'Drive', Via: 'A1', Metres: '300'}, {Gear: 'Reverse', Via: '', Metres: '-2'}]}";

        assertCompletes(ground.send("Nested", "{Route: " + route + "}"));

        eventually(() -> assertThat(ground.value("Nested")).isEqualTo(json(route)));
        assertRaised(
                "Got_Nested",
                "INFO",
                "Nested {Name: home, Legs: [{Gear: Drive, Via: A1, Metres: 300}, {Gear: Reverse, Via: , Metres: -2}]}");
    }

    @Test
    void showsEachOfManyCommandsItsOwnOutcome() {
        List<String> ids = IntStream.range(0, 12)
                .mapToObj(i -> ground.send("Attempt", "{Succeed: " + (i % 3 != 0) + "}"))
                .toList();

        for (int i = 0; i < ids.size(); i++) {
            if (i % 3 != 0) {
                assertCompletes(ids.get(i));
            } else {
                assertThat(outcome(ids.get(i)))
                        .containsEntry("Verifier_Accepted_Status", json("OK"))
                        .containsEntry("CommandComplete_Status", json("NOK"))
                        .containsEntry("CommandComplete_Message", json("Failure"));
            }
        }
        assertRaised("Refusing", "WATCH", "Refusing");
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Level   | {Percent: '100.5'}                            | not in the range
            Signed  | {I8: '128', I16: '0', I32: '0', I64: '0'}     | not in the range
            Choices | {Flag: true, Gear: 'Warp'}                  | Warp
            Strings | {Text: 'twenty-five letters long!', Data: ''} | maximum length
            Strings | {Text: '', Data: '000102030405060708'}        | maximum length
            Times   | {Time: '2030-01-31T12:00:00Z', Span: '-1'}    | not in the range
            """)
    void refusesOnTheGroundWhatTheTypeDoesNotAllow(String command, String values, String reason) {
        HttpResponse<String> answer = ground.offer(command, values);

        assertThat(answer.statusCode()).isEqualTo(400);
        assertThat(answer.body()).contains(reason);
    }

    @Test
    void raisesAnAlarmBeyondALimitAndNotAtIt() {
        assertLevel("80", "IN_LIMITS");
        assertThat(ground.alarms()).noneMatch(AgainstYamcs::isOfLevel);
        assertLevel("85", "WARNING");
        assertLevel("4", "CRITICAL");

        eventually(() -> assertThat(ground.alarms())
                .filteredOn(AgainstYamcs::isOfLevel)
                .extracting(alarm -> text(alarm, "severity"))
                .containsExactly("CRITICAL"));
    }

    @Test
    void decodesAPacketTable() {
        String strings = "{Text: 'short', Data: 'ab'}";
        String reals = "{F32: '2.5', F64: '-7.25'}";
        ground.send("Strings", strings);
        ground.send("Reals", reals);

        eventually(() -> assertThat(ground.latestPacket("/echo_rig/tables/tank_status"))
                .containsEntry("Packet_Apid", json("'40'"))
                .containsEntry("Strings", json(strings))
                .containsEntry("Reals", json(reals)));
    }

    /** That includes the events from before Yamcs started, whose times it can only have from their packets. */
    @Test
    @Order(AFTER_THE_COMMANDS)
    void showsEveryEventOfTheSystemsOwnLogWithItsTextAndTime() throws IOException {
        List<JsonObject> logged = flight.events();

        assertThat(logged).isNotEmpty();
        eventually(() -> {
            List<JsonObject> shown = ground.events();
            assertThat(logged)
                    .allSatisfy(event -> assertThat(shown)
                            .filteredOn(it -> (text(it, "source") + "." + text(it, "type")).equals(text(event, "name")))
                            .anySatisfy(it -> {
                                assertThat(text(it, "message")).isEqualTo(text(event, "text"));
                                assertThat(Instant.parse(text(it, "generationTime")))
                                        .isCloseTo(Instant.parse(text(event, "time")), within(2, ChronoUnit.MILLIS));
                            }));
        });
    }

    @Test
    @Order(AFTER_THE_COMMANDS)
    void hasNothingToComplainOf() throws IOException {
        assertThat(ground.events())
                .extracting(event -> text(event, "source"))
                .allMatch(source -> source.matches("[a-z][a-z0-9-]*") && !source.matches("dictionary|orrery.*"));
        assertThat(ground.log().lines())
                .filteredOn(line -> line.matches(".* (WARNING|SEVERE) .*"))
                .allMatch(line -> line.contains("secret key") || line.matches(".*(400 Bad Request.*| 400)"));
    }

    @Test
    void raisesNoEventAgainInAReplay() {
        ground.send("Choices", "{Flag: false, Gear: 'Park'}");
        assertRaised("Got_Choices", "INFO", "Choices false Park");

        eventually(() -> assertThat(ground.replay("events/Got_Choices"))
                .anyMatch(value -> value.toString().contains("Park")));

        assertThat(ground.events())
                .filteredOn(event -> text(event, "message").equals("Choices false Park"))
                .hasSize(1);
    }

    @Test
    @Order(AFTER_THE_COMMANDS + 1)
    void warnsOfAnEventThatTheDictionaryLacks() throws IOException {
        flight.command("stranger.Choices", "true", "Reverse");

        eventually(
                () -> assertThat(ground.events())
                        .filteredOn(event -> text(event, "source").equals("dictionary"))
                        .map(event -> text(event, "severity") + " " + text(event, "message"))
                        .containsExactly(
                                "WARNING Event 28675 is not in the dictionary: [0102]. Write the dictionary again with orrery dict."));
    }

    static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(60))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .untilAsserted(assertion);
    }

    static String text(JsonObject object, String member) {
        return object.has(member) ? object.get(member).getAsString() : "";
    }

    private void assertLevel(String percent, String result) {
        ground.send("Level", "{Percent: '" + percent + "'}");
        eventually(() -> assertThat(ground.value("Level")).isEqualTo(json("'" + percent + ".0'")));
        assertThat(text(ground.sample("Level"), "monitoringResult")).isEqualTo(result);
    }

    private void assertCompletes(String id) {
        assertThat(outcome(id))
                .containsEntry("Verifier_Accepted_Status", json("OK"))
                .containsEntry("CommandComplete_Status", json("OK"));
    }

    private Map<String, JsonElement> outcome(String id) {
        eventually(() -> assertThat(ground.history(id)).containsKey("CommandComplete_Status"));
        return ground.history(id);
    }

    private void assertRaised(String type, String severity, String message) {
        eventually(() -> assertThat(ground.events())
                .filteredOn(event -> text(event, "source").equals("echo-1"))
                .map(event -> List.of(text(event, "type"), text(event, "severity"), text(event, "message")))
                .contains(List.of(type, severity, message)));
    }

    private static boolean isOfLevel(JsonObject alarm) {
        return text(alarm.getAsJsonObject("id"), "name").equals("Level");
    }

    private static JsonElement json(String lenient) {
        return JsonParser.parseString(lenient);
    }
}
