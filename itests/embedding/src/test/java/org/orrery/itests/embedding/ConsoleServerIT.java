package org.orrery.itests.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.orrery.itests.embedding.Fixtures.PATIENCE;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orrery.launch.Outcome;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.SimulationOptions;
import org.orrery.launch.Update;

/** The stream, and the server through the life of a system. */
class ConsoleServerIT extends WithConsole {

    @Test
    void streamsEverySampleAndGoesOnWhereItBrokeOff() throws Exception {
        start();
        List<Integer> levels = new ArrayList<>();
        String next = "now";
        for (int round = 0; round < 2; round++) {
            try (ApiClient.Feed feed = api.stream("channels=echo.level,not.yet&samples=" + next)) {
                for (int i = 0; i < 5; i++) {
                    api.command("echo.Level", round * 10 + i);
                }
                int last = round * 10 + 4;
                next = feed.next("samples", samples -> {
                            samples.findValues("value").forEach(value -> levels.add(value.asInt()));
                            return levels.contains(last);
                        })
                        .get("next")
                        .asText();
            }
            api.command("echo.Level", 99);
        }
        assertThat(levels).containsExactly(0, 1, 2, 3, 4, 99, 10, 11, 12, 13, 14);
    }

    @Test
    void streamsAnInstanceAndSaysWhichNamesMeanNothing() throws Exception {
        start();
        try (ApiClient.Feed feed = api.stream("channels=plant,plnat.Temperature")) {
            assertThat(feed.next("samples", samples -> samples.has("problems"))
                            .get("problems")
                            .toString())
                    .contains("Did you mean plant.Temperature?");
            feed.next("samples", samples -> samples.findValuesAsText("name").contains("plant.Heater_Power"));
        }
    }

    @Test
    void neverShowsTheSamplesOfOneChannelAsThoseOfAnotherThatHasTakenItsId() throws Exception {
        start("instances.thermostat.id-base=0x200");
        api.command("thermostat.Set_Point", 77);
        await().atMost(PATIENCE).until(() -> setPoints().contains("77.0"));

        system.updates().make(Update.apply(assembly).withOverrides(List.of("instances.thermostat.id-base=0x1FF")));

        await().atMost(PATIENCE).until(() -> !setPoints().isEmpty());
        assertThat(setPoints()).containsOnly("77.0");
        assertThat(api.get("history?channels=thermostat.Heater_On").findValuesAsText("value"))
                .isSubsetOf("true", "false");
    }

    @Test
    void saysWhyAnApplyHasTakenItDownAndWhereItIsAfterTheNext() throws Exception {
        start();
        List<String> news = new CopyOnWriteArrayList<>();
        system.listen(event -> news.add(event.name() + " " + event.text()));

        system.updates().make(Update.apply(assembly).withOverrides(List.of("console.tls=true")));
        await().atMost(PATIENCE)
                .until(() -> news.stream().anyMatch(line -> line.matches("console.Not_Serving .*certificate.pem.*")));
        news.clear();
        system.updates().make(Update.apply(assembly).withOverrides(List.of("console.tls=false")));

        await().atMost(PATIENCE)
                .until(() ->
                        news.stream().anyMatch(line -> line.matches("console.Serving Serving http://127.0.0.1:\\d+/")));
        assertThat(news).noneMatch(line -> line.contains(api.token));
    }

    @Test
    void givesEarlierEventsAndCountsThoseThatHaveGone() throws Exception {
        start("logger.history=100");
        api.command("dawdler.Chatter", 500);
        system.operations().awaitQueues(PATIENCE);

        JsonNode page = api.get("events?limit=70");
        assertThat(page.get("events")).hasSize(70);
        assertThat(page.get("missed").asLong())
                .isGreaterThanOrEqualTo(400)
                .isEqualTo(page.get("next").asLong() - 70);
        try (ApiClient.Feed feed = api.stream("events=0")) {
            AtomicLong accounted = new AtomicLong();
            api.command("dawdler.Chatter", 5000);
            api.command("echo.Attempt", false);
            JsonNode last = feed.next("events", events -> {
                accounted.addAndGet(
                        events.get("missed").asLong() + events.get("events").size());
                return events.findValuesAsText("text").contains("Refusing");
            });
            assertThat(last.get("next").asLong()).isEqualTo(accounted.get()).isGreaterThan(5500);
        }
    }

    @Test
    void runsOnAndTakesCommandsWhileEveryStreamIsHeldByAClientThatDoesNotRead() throws Exception {
        start();
        List<Socket> idlers = new ArrayList<>();
        try {
            for (int i = 0; i < 32; i++) {
                Socket socket = new Socket();
                idlers.add(socket);
                socket.setReceiveBufferSize(1024);
                socket.connect(new InetSocketAddress(api.link.getHost(), api.link.getPort()));
                socket.getOutputStream()
                        .write(
                                "GET /api/v1/stream?events=0 HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\n\r\n"
                                        .formatted(api.token)
                                        .getBytes(UTF_8));
                assertThat(socket.getInputStream().readNBytes(12))
                        .asString(UTF_8)
                        .isEqualTo("HTTP/1.1 200");
            }
            assertThat(api.refusal(503, "GET", "stream", "")).contains("32 clients");

            assertThat(api.command("dawdler.Chatter", 5000)).isEqualTo("Success");
            Object ticks = system.telemetry("dawdler.Ticks").orElseThrow().value();
            await().atMost(PATIENCE)
                    .until(() -> !system.telemetry("dawdler.Ticks")
                            .orElseThrow()
                            .value()
                            .equals(ticks));
        } finally {
            for (Socket socket : idlers) {
                socket.close();
            }
        }
        await().atMost(PATIENCE).untilAsserted(() -> api.stream("").close());
    }

    @Test
    void refusesTheSeventeenthCommandThatWouldWaitAndAnswersTheOthers() throws Exception {
        start();
        Path go = folder.resolve("go");
        String body = ApiClient.JSON.writeValueAsString(
                Map.of("name", "dawdler.Await_File", "arguments", List.of(go.toString()), "timeout", "5 min"));
        HttpRequest request = HttpRequest.newBuilder(api.link.resolve("/api/v1/commands"))
                .header("Authorization", "Bearer " + api.token)
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        HttpClient client = HttpClient.newHttpClient();
        List<CompletableFuture<HttpResponse<String>>> answers = Stream.generate(
                        () -> client.sendAsync(request, HttpResponse.BodyHandlers.ofString()))
                .limit(17)
                .toList();
        try {
            await().atMost(PATIENCE).until(() -> answers.stream().anyMatch(CompletableFuture::isDone));
        } finally {
            Files.createFile(go);
        }

        List<String> bodies =
                answers.stream().map(answer -> answer.join().body()).toList();
        assertThat(bodies)
                .filteredOn(text -> text.contains("16 commands await their responses"))
                .hasSize(1);
        assertThat(bodies).filteredOn(text -> text.contains("Success")).hasSize(16);
    }

    @Test
    void refusesAJarAFileOrAListOfChannelsBeyondItsLimit() throws Exception {
        start();
        for (Map.Entry<String, Integer> limit : Map.of("POST /api/v1/swap", 64 << 20, "PUT /api/v1/files/big", 1 << 30)
                .entrySet()) {
            try (Socket socket = new Socket(api.link.getHost(), api.link.getPort())) {
                socket.getOutputStream()
                        .write(
                                "%s HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n"
                                        .formatted(limit.getKey(), api.token, limit.getValue() + 1)
                                        .getBytes(UTF_8));
                assertThat(socket.getInputStream().readNBytes(12))
                        .asString(UTF_8)
                        .isEqualTo("HTTP/1.1 413");
            }
        }
        assertThat(api.get("files").get("files")).isEmpty();
        assertThat(api.refusal(400, "GET", "history?channels=" + "plant,".repeat(65), ""))
                .contains("64 names");
    }

    @Test
    void keepsItsTokenThroughARestartAndTellsTheRunsApart() throws Exception {
        start();
        String run = api.get("system").get("run").asText();
        String token = api.token;
        system.close();
        assertThat(state.resolve("console/link")).doesNotExist();

        start();

        assertThat(api.token).isEqualTo(token);
        assertThat(api.get("system").get("run").asText()).isNotEqualTo(run);
    }

    @Test
    void runsWithoutItsPortAndTakesThatWhenItIsFree() throws Exception {
        Path link = state.resolve("console/link");
        int port;
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = other.getLocalPort();
            system = embedding("console.port=" + port).start();
            assertThat(system.command("thermostat.Set_Point", 30)).isEqualTo(Outcome.SUCCESS);
            assertThat(link).doesNotExist();
        }
        await().atMost(PATIENCE).until(() -> Files.exists(link));
        assertThat(new ApiClient(state, "token").link.getPort()).isEqualTo(port);
    }

    @Test
    void takesAJarOnlyFromItsOwnHost() throws Exception {
        start();
        HttpRequest proxied = HttpRequest.newBuilder(api.link.resolve("/api/v1/swap"))
                .header("Authorization", "Bearer " + api.token)
                .header("Forwarded", "for=192.0.2.1")
                .POST(HttpRequest.BodyPublishers.ofFile(DAWDLER.jar()))
                .build();

        HttpResponse<String> answer = HttpClient.newHttpClient().send(proxied, HttpResponse.BodyHandlers.ofString());

        assertThat(answer.statusCode()).isEqualTo(403);
        assertThat(answer.body()).contains("must be signed");
        assertThat(system.updates().bundles()).noneMatch(RunningBundle::onTrial);
    }

    @Test
    void isNotServedFromAClosedSimulation() throws Exception {
        system = embedding().simulated(SimulationOptions.of(1)).start();

        assertThat(system.command("console.Reset_Schedule")).isEqualTo(Outcome.SUCCESS);
        assertThat(state.resolve("console")).doesNotExist();
    }

    private List<String> setPoints() throws Exception {
        return api.get("history?channels=thermostat.Set_Point").findValuesAsText("value");
    }
}
