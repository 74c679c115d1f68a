package org.orrery.itests.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;

/** A script that knows a system only by its link, and holds every answer to the description that the system serves. */
final class ApiClient {

    static final ObjectMapper JSON = new ObjectMapper();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    /** The messages of a stream, which ends when it is closed. */
    final class Feed implements AutoCloseable {
        private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
        private final InputStream body;

        private Feed(InputStream body) {
            this.body = body;
            new Thread(this::pump).start();
        }

        /** Passes over all messages before the next of that name for which a condition holds. */
        JsonNode next(String name, Predicate<JsonNode> condition) throws Exception {
            long deadline = System.nanoTime() + Fixtures.PATIENCE.toNanos();
            while (System.nanoTime() - deadline < 0) {
                if (take().equals("event: " + name)) {
                    JsonNode data = JSON.readTree(take().substring("data: ".length()));
                    String schema = "#/components/schemas/" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
                    check(JSON.createObjectNode().put("$ref", schema), data);
                    if (condition.test(data)) {
                        return data;
                    }
                }
            }
            throw new AssertionError("no such message of " + name + " came");
        }

        @Override
        public void close() throws IOException {
            body.close();
        }

        private String take() throws InterruptedException {
            return requireNonNull(lines.poll(Fixtures.PATIENCE.toSeconds(), TimeUnit.SECONDS), "the stream is silent");
        }

        private void pump() {
            try {
                new BufferedReader(new InputStreamReader(body, UTF_8)).lines().forEach(lines::add);
            } catch (UncheckedIOException closed) {
                // Whoever still waits for a message will say so.
            }
        }
    }

    final URI link;
    final String token;
    final JsonNode description;

    ApiClient(Path state, String tokenFile) throws Exception {
        link = URI.create(Files.readString(state.resolve("console/link")).strip());
        token = Files.readString(state.resolve("console").resolve(tokenFile)).strip();
        description = new YAMLMapper()
                .readTree(send("GET", "openapi.yaml", new byte[0]).body());
    }

    JsonNode get(String path) throws Exception {
        return expect(200, "GET", path, new byte[0]);
    }

    String text(String path) throws Exception {
        HttpResponse<byte[]> response = send("GET", path, new byte[0]);
        assertThat(response.statusCode()).isEqualTo(200);
        return new String(response.body(), UTF_8);
    }

    /** Gives its status. */
    String command(String name, Object... arguments) throws Exception {
        byte[] body = JSON.writeValueAsBytes(Map.of("name", name, "arguments", arguments));
        return expect(200, "POST", "commands", body).get("status").asText();
    }

    String refusal(int status, String method, String path, String body) throws Exception {
        return expect(status, method, path, body.getBytes(UTF_8)).get("error").asText();
    }

    JsonNode expect(int status, String method, String path, byte[] body) throws Exception {
        HttpResponse<byte[]> response = send(method, path, body);
        assertThat(response.statusCode()).as(new String(response.body(), UTF_8)).isEqualTo(status);
        JsonNode answer = JSON.readTree(response.body());
        String route = response.uri().getPath().replaceFirst("(?s)/files/.*", "/files/{path}");
        JsonNode described = status == 200
                ? description
                        .get("paths")
                        .get(route)
                        .get(method.toLowerCase(Locale.ROOT))
                        .at("/responses/200")
                : description.at("/components/responses/Refusal");
        check((ObjectNode) described.at("/content/application~1json/schema"), answer);
        return answer;
    }

    HttpResponse<byte[]> send(String method, String path, byte[] body) throws Exception {
        return HTTP.send(
                request(path)
                        .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }

    Feed stream(String query) throws Exception {
        HttpResponse<InputStream> response =
                HTTP.send(request("stream?" + query).build(), HttpResponse.BodyHandlers.ofInputStream());
        assertThat(response.statusCode()).isEqualTo(200);
        return new Feed(response.body());
    }

    /** The element of a list that has a name. */
    static JsonNode named(JsonNode list, String name) {
        return StreamSupport.stream(list.spliterator(), false)
                .filter(element -> element.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " is not among " + list.findValuesAsText("name")));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(link.resolve(path.startsWith("/") ? path : "/api/v1/" + path))
                .timeout(Fixtures.PATIENCE)
                .header("Authorization", "Bearer " + token);
    }

    private void check(ObjectNode schema, JsonNode answer) {
        JsonNode whole = schema.deepCopy().set("components", description.get("components"));
        assertThat(SCHEMAS.getSchema(whole).validate(answer)).isEmpty();
    }
}
