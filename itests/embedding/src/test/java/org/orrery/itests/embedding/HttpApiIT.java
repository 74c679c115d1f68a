package org.orrery.itests.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.orrery.itests.embedding.ApiClient.JSON;
import static org.orrery.itests.embedding.ApiClient.named;
import static org.orrery.itests.embedding.Fixtures.PATIENCE;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.launch.Update;

/** What a script can see and do. */
class HttpApiIT extends WithConsole {

    private static final byte[] NOTHING = {};

    @Test
    void hasEachRouteOfItsDescriptionAndGuardsIt() throws Exception {
        start();
        ApiClient reader = new ApiClient(state, "read-token");
        List<String> changing = new ArrayList<>();
        for (Map.Entry<String, JsonNode> path : api.description.get("paths").properties()) {
            String address = path.getKey().replace("{path}", "x");
            List<String> methods = path.getValue().properties().stream()
                    .map(entry -> entry.getKey().toUpperCase(Locale.ROOT))
                    .filter(key -> !key.equals("PARAMETERS"))
                    .toList();
            assertThat(api.send("PATCH", address, NOTHING).headers().firstValue("Allow"))
                    .hasValue(String.join(", ", methods));
            for (String method : methods) {
                HttpRequest bare = HttpRequest.newBuilder(api.link.resolve(address))
                        .method(method, HttpRequest.BodyPublishers.noBody())
                        .build();
                assertThat(HttpClient.newHttpClient()
                                .send(bare, HttpResponse.BodyHandlers.discarding())
                                .statusCode())
                        .isEqualTo(401);
                if (!method.equals("GET") && !address.endsWith("check")) {
                    changing.add(reader.refusal(403, method, address, ""));
                }
            }
        }
        assertThat(changing).hasSize(6).allMatch(error -> error.contains("can only read"));
        assertThat(reader.get("system").get("readOnly").asBoolean()).isTrue();
        assertThat(api.link.getFragment()).isEqualTo("token=" + api.token);
        assertThat(api.link.getHost()).isEqualTo("127.0.0.1");
    }

    @Test
    void checksAndSendsCommandsOfEveryKindOfArgument() throws Exception {
        start();
        BigInteger largest = new BigInteger("18446744073709551615");

        assertThat(api.command("echo.unsigned", 1, "0x2", 3, largest)).isEqualTo("Success");
        assertThat(api.command("echo.Nested", "a", "drive", "b", 1, "Park", "c", -2))
                .isEqualTo("Success");
        assertThat(api.command("echo.Attempt", false)).isEqualTo("Failure");

        JsonNode values = api.get("telemetry?name=echo").get("channels");
        assertThat(named(values, "echo.Unsigned").at("/value/U64").bigIntegerValue())
                .isEqualTo(largest);
        assertThat(named(values, "echo.Nested").get("value").toString()).contains("\"Gear\":\"Drive\"", "-2");
        assertThat(named(api.get("dictionary").get("commands"), "echo.Nested").get("arguments"))
                .hasSize(7);
        byte[] wrong = "{\"name\": \"echo.Signed\", \"arguments\": [1, 99999, \"x\"]}".getBytes(UTF_8);
        JsonNode problems = api.expect(200, "POST", "commands/check", wrong).get("problems");
        assertThat(problems.findValuesAsText("argument")).containsExactly("1", "2");
        assertThat(problems.findValuesAsText("message"))
                .hasSize(3)
                .last()
                .asString()
                .contains("takes 4 arguments");
        assertThat(api.refusal(422, "POST", "commands", "{\"name\": \"echo.Level\", \"arguments\": [101]}"))
                .contains("from 0 to 100");
        assertThat(api.refusal(422, "POST", "commands", "{\"name\": \"echo.Levle\"}"))
                .contains("Did you mean echo.Level?");
        for (String body : List.of(
                "",
                "[]",
                "{\"name\":",
                "{\"name\": null}",
                "{\"name\": \"a\", \"args\": []}",
                "{\"name\": \"a\", \"arguments\": [[1]]}",
                "{\"name\": \"a\", \"timeout\": \"1 h\"}",
                "{\"name\": \"a\", \"name\": \"b\"}",
                "{\"name\": \"a\"} {}",
                "{\"name\": \"a\", \"arguments\": [1")) {
            assertThat(api.refusal(400, "POST", "commands", body)).contains("Send one like");
        }
        assertThat(api.refusal(413, "POST", "commands", " ".repeat(65_537))).contains("65536");
    }

    @Test
    void givesLimitsStalenessHistoryAndParameters() throws Exception {
        start();
        api.command("echo.Level", 85);
        api.command("echo.Level", 95);
        api.command("echo.Strings", "=1+1\u009b", "00");
        api.command("thermostat.Sensor_Offset_Prm_Set", 1.5);

        assertThat(api.get("telemetry?name=echo.level").at("/channels/0/level").asText())
                .isEqualTo("critical");
        assertThat(api.get("history?channels=echo.Level").findValuesAsText("value"))
                .containsExactly("85.0", "95.0");
        assertThat(api.text("history?channels=echo.Strings&format=csv")).contains(",echo.Strings,Text,\"'=1+1");
        assertThat(api.text("history?channels=echo.Strings")).contains("=1+1\\u009B");
        assertThat(api.refusal(422, "GET", "history?channels=echo.Levle", "")).contains("Did you mean");
        JsonNode offset = named(api.get("parameters").get("parameters"), "thermostat.Sensor_Offset");
        assertThat(List.of(offset.get("text").asText(), offset.get("default").asText()))
                .containsExactly("1.5", "0.0");

        // It must have been written steadily for 3 s, which a busy machine may interrupt.
        await().atMost(PATIENCE).until(() -> {
            List<Instant> times = api.get("history?channels=dawdler.Ticks").findValuesAsText("time").stream()
                    .map(Instant::parse)
                    .toList();
            Instant last = times.get(times.size() - 1);
            return IntStream.range(0, 4)
                    .allMatch(back -> times.stream()
                            .anyMatch(time -> Duration.between(time, last).toSeconds() == back + 1));
        });
        api.command("dawdler.Fall_Silent");
        await().atMost(PATIENCE)
                .until(() -> api.get("telemetry?name=dawdler")
                        .at("/channels/0/stale")
                        .asBoolean());
        assertThat(api.get("telemetry?name=echo").findValuesAsText("stale")).containsOnly("false");
    }

    @Test
    void showsTheTopologyItsTrafficAndTheMetrics() throws Exception {
        start();
        JsonNode topology = api.get("topology");
        JsonNode thermostat = named(topology.get("instances"), "thermostat");
        JsonNode wires = topology.get("connections");
        int heater = IntStream.range(0, wires.size())
                .filter(index -> wires.get(index).at("/from/connector").asText().equals("heater"))
                .findFirst()
                .orElseThrow();

        assertThat(thermostat.get("rateGroups")).isEqualTo(JSON.readTree("[\"fast\"]"));
        assertThat(thermostat.has("feature")).isFalse();
        assertThat(api.get("nodes").get("nodes")).isEmpty();
        assertThat(named(topology.get("instances"), "router").get("feature").asText())
                .isEqualTo("core");
        await().atMost(PATIENCE)
                .until(() -> api.get("traffic")
                                .get("connections")
                                .get(heater)
                                .get("sent")
                                .asLong()
                        > 5);
        api.command("echo.Level", 12.5);
        assertThat(api.text("/metrics").lines())
                .contains(
                        "orrery_telemetry{channel=\"echo.Level\",field=\"\",unit=\"%\"} 12.5",
                        "orrery_running{component=\"thermostat\"} 1",
                        "orrery_output_dropped_total{component=\"thermostat\",output=\"heater\",index=\"0\"} 0")
                .anyMatch(line -> line.startsWith("orrery_member_max_seconds{group=\"fast\",member=\"plant.tick\""))
                .map(line -> line.replaceFirst(" \\S+$", ""))
                .doesNotHaveDuplicates();
    }

    @Test
    void namesTheMemberThatMadeACycleSlipAndForgetsItWhenTheOrderChanges() throws Exception {
        start();

        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(500)).until(() -> {
            api.command("dawdler.Dawdle");
            return fast().get("slipped").findValues("blame").stream()
                    .anyMatch(blame -> blame.get("cause").asText().equals("member")
                            && blame.get("member").asText().equals("dawdler.tick"));
        });
        assertThat(fast().get("periodNanos").asLong()).isEqualTo(20_000_000);
        assertThat(fast().get("members").findValuesAsText("name"))
                .containsExactly("plant.tick", "dawdler.tick", "thermostat.tick");

        String lastBefore = fast().get("recent").findValuesAsText("time").get(0);
        Files.writeString(
                assembly, Files.readString(assembly).replace("plant.tick, dawdler.tick", "dawdler.tick, plant.tick"));
        system.updates().make(Update.apply(assembly));
        assertThat(fast().get("members").findValuesAsText("name")).startsWith("dawdler.tick");
        assertThat(fast().findValuesAsText("time")).doesNotContain(lastBefore);
    }

    @Test
    void movesFilesOnlyWithinTheirFolder() throws Exception {
        start();
        byte[] content = new byte[200_001];
        new Random(1).nextBytes(content);

        api.expect(200, "PUT", "files/a%20b/c+d.bin", content);
        api.expect(200, "PUT", "files/empty", NOTHING);

        assertThat(state.resolve("files/a b/c+d.bin")).hasBinaryContent(content);
        assertThat(api.get("files").findValuesAsText("path")).containsExactly("a b/c+d.bin", "empty");
        HttpResponse<byte[]> download = api.send("GET", "files/a%20b/c+d.bin", NOTHING);
        assertThat(download.body()).isEqualTo(content);
        assertThat(download.headers().firstValue("Content-Disposition")).hasValue("attachment");
        assertThat(api.text("files/empty")).isEmpty();
        Files.createSymbolicLink(state.resolve("files/out"), state.resolve("console"));
        for (String path : List.of("%2e%2e/console/token", "%2Fconsole", "out/token")) {
            for (String method : List.of("GET", "PUT", "DELETE")) {
                api.refusal(422, method, "files/" + path, "");
            }
        }
        assertThat(api.send("DELETE", "files/empty", NOTHING).statusCode()).isEqualTo(204);
        api.refusal(404, "GET", "files/empty", "");
        api.refusal(404, "POST", "file", "");
        api.refusal(404, "GET", "/%2e%2e/META-INF/MANIFEST.MF", "");
    }

    @Test
    void previewsSwapsRollsBackAndConfirms() throws Exception {
        start();
        byte[] jar = Files.readAllBytes(
                DAWDLER.adding("@Command(kind = Kind.GUARDED) void hurry() {}").jar());

        assertThat(api.refusal(422, "POST", "swap?name=notes.txt", "not a jar")).startsWith("notes.txt is not a jar");
        assertThat(api.expect(200, "POST", "swap?dryRun=true", jar)
                        .get("changes")
                        .toString())
                .contains("Hurry");
        assertThat(api.text("dictionary")).doesNotContain("Hurry");
        try (ApiClient.Feed feed = api.stream("")) {
            long revision = feed.next("system", any -> true).get("revision").asLong();
            assertThat(api.expect(200, "POST", "swap", jar).get("onTrial").asBoolean())
                    .isTrue();
            assertThat(feed.next("system", it -> it.findValuesAsText("onTrial").contains("true"))
                            .get("revision")
                            .asLong())
                    .isGreaterThan(revision);
        }
        assertThat(api.command("dawdler.Hurry")).isEqualTo("Success");
        api.expect(200, "POST", "rollback", NOTHING);
        assertThat(api.text("dictionary")).doesNotContain("Hurry");
        api.refusal(422, "POST", "confirm", "");
        api.expect(200, "POST", "swap", jar);
        assertThat(api.expect(200, "POST", "confirm", NOTHING).findValuesAsText("symbolicName"))
                .containsExactly("specimen.dawdler");
        assertThat(state.resolve("console/upload.jar")).doesNotExist();
    }

    private JsonNode fast() throws Exception {
        return named(api.get("schedule").get("groups"), "fast");
    }
}
