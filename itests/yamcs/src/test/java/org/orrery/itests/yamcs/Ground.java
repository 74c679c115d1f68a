package org.orrery.itests.yamcs;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** A Yamcs server, started from a generated folder as its pom would start it, and its HTTP API. */
final class Ground implements AutoCloseable {
    private static final String INSTANCE = "echo_rig";
    private static final String ECHO = "/echo_rig/echo_1/";
    private static final String PROCESSOR = "processors/" + INSTANCE + "/realtime";
    private static final String ARCHIVE = "archive/" + INSTANCE;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Jvm server;
    private final int port;
    private int sent;

    Ground(Path folder) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            port = free.getLocalPort();
        }
        String classPath = compile(folder) + File.pathSeparator + System.getProperty("java.class.path");
        server =
                new Jvm(folder, List.of("-Dweb.port=" + port, "-cp", classPath, "org.yamcs.YamcsServer", "--no-color"));
    }

    void awaitStart() throws IOException {
        server.awaitOutput("Yamcs started");
    }

    void awaitLinks() {
        AgainstYamcs.eventually(() -> assertThat(links())
                .isNotEmpty()
                .allMatch(link -> AgainstYamcs.text(link, "status").equals("OK")));
    }

    String log() throws IOException {
        return server.output();
    }

    /** Sends one of the echo's commands, and gives its id in the command history. */
    String send(String command, String arguments) {
        return json(offer(command, arguments)).get("id").getAsString();
    }

    /** Sends a command of another instance. */
    String send(String instance, String command, String arguments) {
        return json(post("/" + INSTANCE + "/" + instance + "/" + command, arguments))
                .get("id")
                .getAsString();
    }

    HttpResponse<String> offer(String command, String arguments) {
        return post(ECHO + command, arguments);
    }

    /** Has the TC frames of virtual channel 0 use another key. */
    void useSpi(int spi) {
        HttpRequest.Builder request = request("sdls/" + INSTANCE + "/orrery-up/0/spi");
        HttpResponse<String> response =
                exchange(request.PUT(HttpRequest.BodyPublishers.ofString("{\"spi\": " + spi + "}")));
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    }

    private HttpResponse<String> post(String path, String arguments) {
        // Without a number, Yamcs gives one id to all the commands of one millisecond.
        String body = "{\"sequenceNumber\": " + ++sent + ", \"args\": " + JsonParser.parseString(arguments) + "}";
        return exchange(request(PROCESSOR + "/commands" + path).POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    /** The attributes of a command in the history, by name. */
    Map<String, JsonElement> history(String id) {
        Map<String, JsonElement> attributes = new TreeMap<>();
        for (JsonObject attribute :
                list(ARCHIVE + "/commands/" + URLEncoder.encode(id, StandardCharsets.UTF_8), "attr")) {
            attributes.put(attribute.get("name").getAsString(), plain(attribute.getAsJsonObject("value")));
        }
        return attributes;
    }

    /** The latest sample of one of the echo's parameters. */
    JsonObject sample(String parameter) {
        return get(PROCESSOR + "/parameters" + ECHO + parameter);
    }

    /** Its value, with records as objects and numbers as strings. */
    JsonElement value(String parameter) {
        JsonObject sample = sample(parameter);
        return sample.has("engValue") ? plain(sample.getAsJsonObject("engValue")) : JsonNull.INSTANCE;
    }

    List<JsonObject> events() {
        return list(ARCHIVE + "/events?limit=1000&order=asc", "events");
    }

    /** Has Yamcs replay its archive through the dictionary, and gives the values of one of the echo's parameters. */
    List<JsonObject> replay(String parameter) {
        return list(ARCHIVE + "/parameters" + ECHO + parameter + "?source=replay", "parameter");
    }

    List<JsonObject> alarms() {
        return list(PROCESSOR + "/alarms", "alarms");
    }

    List<JsonObject> links() {
        return list("links/" + INSTANCE, "links");
    }

    /** The parameters that Yamcs decodes from the latest packet of a container, by name. */
    Map<String, JsonElement> latestPacket(String container) {
        Map<String, JsonElement> values = new TreeMap<>();
        for (JsonObject packet : list(ARCHIVE + "/packets?limit=1&name=" + container, "packets")) {
            String path = ARCHIVE + "/packets/" + URLEncoder.encode(container, StandardCharsets.UTF_8) + "/"
                    + packet.get("generationTime").getAsString() + "/" + packet.get("sequenceNumber") + ":extract";
            for (JsonObject value : list(path, "parameterValues")) {
                values.put(
                        value.getAsJsonObject("parameter").get("name").getAsString(),
                        plain(value.getAsJsonObject("engValue")));
            }
        }
        return values;
    }

    @Override
    public void close() {
        server.close();
    }

    private static Path compile(Path folder) throws IOException {
        Path classes = Files.createDirectory(folder.resolve("classes"));
        try (Stream<Path> files = Files.walk(folder)) {
            List<String> sources = files.map(Path::toString)
                    .filter(name -> name.endsWith(".java"))
                    .toList();
            if (!sources.isEmpty()) {
                List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
                arguments.addAll(sources);
                assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                        .isZero();
            }
        }
        return classes;
    }

    private static JsonElement plain(JsonObject value) {
        String type = value.get("type").getAsString();
        if (type.equals("AGGREGATE")) {
            JsonObject members = value.getAsJsonObject("aggregateValue");
            JsonObject record = new JsonObject();
            for (int i = 0; i < members.getAsJsonArray("name").size(); i++) {
                record.add(
                        members.getAsJsonArray("name").get(i).getAsString(),
                        plain(members.getAsJsonArray("value").get(i).getAsJsonObject()));
            }
            return record;
        } else if (type.equals("ARRAY")) {
            JsonArray elements = new JsonArray();
            value.getAsJsonArray("arrayValue").forEach(element -> elements.add(plain(element.getAsJsonObject())));
            return elements;
        } else if (type.equals("BOOLEAN")) {
            return value.get("booleanValue");
        } else if (type.equals("BINARY")) {
            return new JsonPrimitive(HexFormat.of()
                    .formatHex(
                            Base64.getDecoder().decode(value.get("binaryValue").getAsString())));
        }
        String member = value.has("stringValue") ? "stringValue" : type.toLowerCase(Locale.ROOT) + "Value";
        return new JsonPrimitive(value.get(member).getAsString());
    }

    List<JsonObject> list(String path, String member) {
        JsonObject answer = get(path);
        return answer.has(member)
                ? answer.getAsJsonArray(member).asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .toList()
                : List.of();
    }

    JsonObject get(String path) {
        return json(exchange(request(path)));
    }

    JsonObject create(String path, String json) {
        return json(exchange(request(path).POST(HttpRequest.BodyPublishers.ofString(json))));
    }

    void store(String path, byte[] content) {
        HttpResponse<String> answer = exchange(request(path)
                .header("Content-Type", "application/octet-stream")
                .POST(HttpRequest.BodyPublishers.ofByteArray(content)));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    }

    byte[] bytes(String path) {
        return http.sendAsync(request(path).build(), HttpResponse.BodyHandlers.ofByteArray())
                .join()
                .body();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/" + path))
                .timeout(Jvm.PATIENCE);
    }

    private HttpResponse<String> exchange(HttpRequest.Builder request) {
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    private static JsonObject json(HttpResponse<String> response) {
        assertThat(response.statusCode())
                .as(response.uri() + ": " + response.body())
                .isEqualTo(200);
        return JsonParser.parseString(response.body()).getAsJsonObject();
    }
}
