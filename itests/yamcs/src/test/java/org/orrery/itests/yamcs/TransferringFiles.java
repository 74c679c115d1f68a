package org.orrery.itests.yamcs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an operator does with Yamcs's file transfer. It comes last, since Yamcs raises events and warnings of its own about it. */
abstract class TransferringFiles extends AgainstYamcs {
    static final int LAST = Order.DEFAULT + 10;

    private static final String TRANSFERS = "filetransfer/echo_rig/cfdp/transfers";
    private static final String OBJECTS = "storage/buckets/files/objects/";

    /** No limit can be reached before the test's own patience ends. */
    private static final List<String> CFDP = List.of(
            "features=[core, cfdp]",
            "cfdp.entity-id=421",
            "cfdp.ground-entity-id=7",
            "cfdp.ack-timeout=200 ms",
            "cfdp.nak-timeout=200 ms",
            "cfdp.retries=5000",
            "cfdp.inactivity=15 min",
            "cfdp.hold-limit=15 min");

    TransferringFiles(List<String> settings) {
        super(Stream.concat(CFDP.stream(), settings.stream()).toList());
    }

    @ParameterizedTest(name = "reliable: {0}")
    @ValueSource(booleans = {false, true})
    @Order(LAST)
    void uploadsAFileAndDownloadsIt(boolean reliable) throws IOException {
        String name = reliable ? "both/class2" : "both/class1";

        assertUploads(name, 10_001, reliable);
        assertDownloads(name, reliable);
    }

    @Test
    @Order(LAST)
    void takesAnEmptyFileThatACommandSends() throws IOException {
        Files.createDirectories(flight.files());
        Files.write(flight.files().resolve("empty"), new byte[0]);

        flight.command("cfdp.Send", "empty", "nothing", "Class_2");

        assertArrives("nothing", new byte[0], true);
    }

    @Test
    @Order(LAST)
    void takesAFileAboveYamcssUsualLimitIntoItsBucket() {
        byte[] content = new byte[6 << 20];

        ground.store(OBJECTS + "large", content);

        assertThat(ground.bytes(OBJECTS + "large")).isEqualTo(content);
    }

    @Test
    @Order(LAST)
    void showsAsFailedWhatOrreryRefuses() {
        ground.store(OBJECTS + "stray", new byte[1]);

        String upload = begin("UPLOAD", "stray", "../stray", true);
        String download = begin("DOWNLOAD", "copy", "absent", true);

        for (String id : List.of(upload, download)) {
            eventually(() -> assertThat(text(ground.get(TRANSFERS + "/" + id), "failureReason"))
                    .isEqualTo("FILESTORE_REJECTION"));
        }
        assertThat(flight.files().resolveSibling("stray")).doesNotExist();
    }

    void assertUploads(String name, int size, boolean reliable) {
        byte[] content = new byte[size];
        new Random(size).nextBytes(content);
        ground.store(OBJECTS + name, content);

        String id = begin("UPLOAD", name, name, reliable);

        eventually(() ->
                assertThat(text(ground.get(TRANSFERS + "/" + id), "state")).isEqualTo("COMPLETED"));
        eventually(() -> assertThat(flight.files().resolve(name)).hasBinaryContent(content));
    }

    void assertDownloads(String name, boolean reliable) throws IOException {
        begin("DOWNLOAD", name + ".copy", name, reliable);

        assertArrives(name + ".copy", Files.readAllBytes(flight.files().resolve(name)), reliable);
    }

    private void assertArrives(String object, byte[] content, boolean reliable) {
        eventually(() -> assertThat(ground.list(TRANSFERS, "transfers"))
                .filteredOn(transfer -> text(transfer, "objectName").equals(object))
                .map(transfer -> text(transfer, "state") + " " + text(transfer, "reliable"))
                .contains("COMPLETED " + reliable));
        eventually(() -> assertThat(ground.bytes(OBJECTS + object)).isEqualTo(content));
    }

    private String begin(String direction, String object, String remotePath, boolean reliable) {
        String request = """
                {"direction": "%s", "bucket": "files", "objectName": "%s", "remotePath": "%s", "options": {"reliable": %b}}
                """.formatted(direction, object, remotePath, reliable);
        return text(ground.create(TRANSFERS, request), "id");
    }
}
