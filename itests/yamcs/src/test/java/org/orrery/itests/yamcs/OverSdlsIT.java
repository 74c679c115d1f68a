package org.orrery.itests.yamcs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.yamcs.AgainstYamcs.eventually;
import static org.orrery.itests.yamcs.AgainstYamcs.text;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.yamcs.tctm.ccsds.error.CrcCciitCalculator;

/** Yamcs's own SDLS against Orrery's, with a relay between them that changes and repeats frames. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OverSdlsIT {
    private static final String DATA = "state/data/echo_rig-257e99f4549f4b3b/ccsds-sdls";

    /** After the primary and segment headers, the SPI and the IV's upper 32 bits. */
    private static final int NUMBER_AT = 12;

    private static final String TRANSFERS = "filetransfer/echo_rig/cfdp/transfers";

    /** An upload that has not moved for so many looks is taken to be held back. */
    private static final int STILL_LOOKS = 10;

    private final List<byte[]> keys = new ArrayList<>();
    private Path directory;
    private Flight flight;
    private Relay relay;
    private Ground ground;

    @BeforeAll
    void start(@TempDir Path temporary) throws IOException {
        directory = temporary;
        for (String file : List.of("old.key", "new.key")) {
            byte[] key = new byte[32];
            new SecureRandom().nextBytes(key);
            keys.add(key);
            Files.write(Files.createDirectories(directory.resolve("keys")).resolve(file), key);
            Files.write(Files.createDirectories(directory.resolve(DATA)).resolve(file), key);
        }
        relay = new Relay();
        flight = new Flight(
                directory,
                List.of(
                        "features=[core, ccsds-sdls, cfdp]",
                        "cfdp.inactivity=15 min",
                        "cfdp.hold-limit=15 min",
                        "ccsds-deframer.segment-headers=true",
                        "ccsds-sdls.keys=[{spi: 1, file: old.key}, {spi: 2, file: new.key}]"));
        ground = new Ground(flight.writeYamcsFolder(relay.port()));
        int port = flight.awaitPort();
        ground.awaitStart();
        connect(port);
    }

    @AfterAll
    void stop() throws Exception {
        for (AutoCloseable part : Arrays.asList(ground, flight, relay)) {
            if (part != null) {
                part.close();
            }
        }
    }

    @Test
    void runsACommandThatCannotBeReadOnTheWayAndIsNumberedByTheGroundsClock() throws IOException {
        byte[] frame = say("for your eyes only");

        assertThat(new String(frame, ISO_8859_1)).doesNotContain("eyes");
        assertThat(ByteBuffer.wrap(frame).getLong(NUMBER_AT)).isGreaterThan(1_000_000_000_000_000L);
    }

    @Test
    void rejectsAFrameWithAnyBitChangedThoughItsCrcIsRight() throws IOException {
        String id = ground.send("Strings", "{Text: 'unchanged', Data: ''}");
        byte[] frame = relay.take();

        for (int bit = 0; bit < (frame.length - 2) * 8; bit++) {
            byte[] changed = frame.clone();
            changed[bit / 8] ^= (byte) (0x80 >> bit % 8);
            int crc = new CrcCciitCalculator().compute(changed, 0, frame.length - 2);
            relay.handOn(ByteBuffer.wrap(changed)
                    .putShort(frame.length - 2, (short) crc)
                    .array());
        }
        say("afterwards");

        assertThat(messages("ccsds-sdls")).anyMatch(message -> message.startsWith("Rejected a frame as"));
        assertThat(messages("echo-1")).noneMatch(message -> message.contains("unchanged"));
        assertThat(ground.history(id)).doesNotContainKey("CommandComplete_Status");
    }

    /** A command goes past what is still in Yamcs, and waits for all that has left it. */
    @Test
    void keepsAnUploadInYamcsWhileItIsHeldBackAndThenTakesItWhole() {
        byte[] content = new byte[500_000];
        new Random(1).nextBytes(content);
        ground.store("storage/buckets/files/objects/patch", content);
        String transfer = TRANSFERS + "/" + text(ground.create(TRANSFERS, """
                {"direction": "UPLOAD", "bucket": "files", "objectName": "patch", "remotePath": "patch", "options": {"reliable": false}}
                """), "id");

        List<Long> sent = new ArrayList<>();
        eventually(() -> {
            sent.add(ground.get(transfer).get("sizeTransferred").getAsLong());
            assertThat(sent)
                    .endsWith(sent.get(Math.max(0, sent.size() - STILL_LOOKS)))
                    .hasSizeGreaterThan(STILL_LOOKS);
        });
        assertThat(sent).allMatch(bytes -> bytes < 300_000);

        eventually(() -> {
            relay.handOnWhatHasCome();
            assertThat(flight.files().resolve("patch")).hasBinaryContent(content);
        });
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void rejectsAReplayAfterASwapAndAfterAKill() throws IOException {
        byte[] frame = say("only once");
        Path jar = Path.of(System.getProperty("orrery.installation"), "home", "bundles", "orrery-ccsds-sdls.jar");

        assertThat(flight.answer(List.of("swap", jar.toString())))
                .contains("Paused ccsds-sdls")
                .satisfies(this::hasNoKey);
        relay.handOn(frame);
        awaitReplays(1);

        relay.hangUp();
        flight.close();
        flight.start();
        connect(flight.awaitPort());
        relay.handOn(frame);
        awaitReplays(2);

        say("the very next");
        assertThat(messages("echo-1"))
                .filteredOn(message -> message.contains("only once"))
                .hasSize(1);
    }

    @Test
    @Order(Order.DEFAULT + 2)
    void changesKeysOverTheLink() throws IOException {
        ground.send("Strings", "{Text: 'held back', Data: ''}");
        byte[] underTheOldKey = relay.take();

        ground.useSpi(2);
        deliver(ground.send("ccsds_sdls", "Retire_Key", "{Spi: '1'}"));
        relay.handOn(underTheOldKey);

        say("under the new key");
        assertThat(messages("ccsds-sdls"))
                .contains("SPI 1 is retired", "Rejected a frame as Retired_Key: it says SPI 1");
        assertThat(messages("echo-1")).noneMatch(message -> message.contains("held back"));
    }

    @Test
    @Order(Order.DEFAULT + 3)
    void showsNoKeyAnywhereEvenOfAFileThatItRefuses() throws IOException {
        Files.writeString(
                directory.resolve(DATA).resolve("new.key"), HexFormat.of().formatHex(keys.get(1)));
        ground.send("ccsds_sdls", "Load_Keys", "{}");
        relay.handOn(relay.take());
        eventually(() ->
                assertThat(messages("ccsds-sdls")).anyMatch(message -> message.contains("new.key is Not_32_Bytes")));

        assertThat(flight.answer(List.of("status", "--json")))
                .contains("ccsds-sdls")
                .satisfies(this::hasNoKey);
        assertThat(flight.answer(List.of("dict", "--running", "--format", "fprime")))
                .contains("Load_Keys")
                .satisfies(this::hasNoKey);
        hasNoKey(new String(relay.downlinked(), ISO_8859_1));

        // That leaves the logs, the consoles, what each verb printed, and Yamcs's folder with the dictionary and the
        // archive.
        flight.close();
        ground.close();
        try (Stream<Path> files = Files.walk(directory)) {
            assertThat(files.filter(file ->
                            Files.isRegularFile(file) && !file.toString().endsWith(".key")))
                    .contains(directory.resolve("state/events.log"), directory.resolve("ground/mdb/echo_rig.xml"))
                    .allSatisfy(file -> hasNoKey(Files.readString(file, ISO_8859_1)));
        }
    }

    private void connect(int port) throws IOException {
        relay.connect(port);
        ground.awaitLinks();
    }

    /** Has the echo say a text, and gives the frame. Events come in order, so all that were raised before have come too. */
    private byte[] say(String words) throws IOException {
        byte[] frame = deliver(ground.send("Strings", "{Text: '" + words + "', Data: ''}"));
        eventually(() -> assertThat(messages("echo-1")).anyMatch(message -> message.contains(words)));
        return frame;
    }

    private byte[] deliver(String id) throws IOException {
        byte[] frame = relay.take();
        relay.handOn(frame);
        eventually(
                () -> assertThat(ground.history(id)).containsEntry("CommandComplete_Status", new JsonPrimitive("OK")));
        return frame;
    }

    private void awaitReplays(int count) {
        eventually(() -> assertThat(messages("ccsds-sdls"))
                .filteredOn(message -> message.startsWith("Rejected a replay under SPI 1"))
                .hasSize(count));
    }

    private List<String> messages(String source) {
        return ground.events().stream()
                .filter(event -> text(event, "source").equals(source))
                .map(event -> text(event, "message"))
                .toList();
    }

    /** Looks for the first 9 bytes of each, in each form in which a program might write them. */
    private void hasNoKey(String content) {
        for (byte[] key : keys) {
            byte[] start = Arrays.copyOf(key, 9);
            assertThat(Stream.of(
                            new String(start, ISO_8859_1),
                            HexFormat.of().formatHex(start),
                            HexFormat.of().withUpperCase().formatHex(start),
                            Base64.getEncoder().encodeToString(start),
                            Arrays.toString(start).replace("]", "")))
                    .noneMatch(content::contains);
        }
    }
}
