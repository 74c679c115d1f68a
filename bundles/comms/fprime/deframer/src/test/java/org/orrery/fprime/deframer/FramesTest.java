package org.orrery.fprime.deframer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.orrery.comms.Deframer;
import org.orrery.comms.LinkListener;
import org.orrery.fprime.Framing;
import org.orrery.fprime.FramingSource;
import org.orrery.fprime.Packets;
import org.orrery.fprime.Protocol;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;

class FramesTest {
    @ParameterizedTest
    @EnumSource
    void skipsTheKeepAliveSilentlyWhereverItIsSplit(Protocol protocol) {
        Ground ground = new Ground(protocol);
        for (int split = 0; split <= Ground.KEEP_ALIVE.length(); split += 2) {
            ground.send(Ground.KEEP_ALIVE.substring(0, split));
            ground.send(Ground.KEEP_ALIVE.substring(split));
        }

        ground.bench.expectNothing();
    }

    @ParameterizedTest
    @EnumSource
    void reportsARunOfGarbageOnceAndCountsEachByte(Protocol protocol) {
        Ground ground = new Ground(protocol);
        for (int i = 0; i < 100; i++) {
            ground.send("de7320ff");
        }
        ground.send(ground.numbered(1) + "00" + ground.numbered(2));

        assertThat(ground.numbers()).containsExactly(1, 2);
        assertThat(ground.reports("Frame_Rejected")).containsExactly("[Not_A_Frame]", "[Not_A_Frame]");
        assertThat(ground.count("Frames_Rejected")).isEqualTo(2);
        assertThat(ground.count("Bytes_Discarded")).isEqualTo(401);
    }

    @ParameterizedTest
    @EnumSource
    void reportsTheGarbageOfEachConnection(Protocol protocol) {
        Ground ground = new Ground(protocol);
        ground.send("ffff");
        ground.bench.input("link", LinkListener.class).linkChanged(false);
        ground.bench.input("link", LinkListener.class).linkChanged(true);
        ground.send("ffff");

        assertThat(ground.reports("Frame_Rejected")).hasSize(2);
        assertThat(ground.count("Frames_Rejected")).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"249, 1", "250, 3"})
    void aPauseEndsARunOfGarbage(int pauseMillis, int runs) {
        Ground ground = new Ground(Protocol.V3);
        for (int i = 0; i < 3; i++) {
            ground.send("ffff");
            ground.bench.clock().elapse(Duration.ofMillis(pauseMillis));
        }

        assertThat(ground.reports("Frame_Rejected")).hasSize(runs);
        assertThat(ground.count("Frames_Rejected")).isEqualTo(runs);
    }

    @Test
    void theEndOfADatagramEndsARunOfGarbage() {
        Ground ground = new Ground(Protocol.V3);
        Deframer deframer = ground.bench.input("received", Deframer.class);
        deframer.take(Bytes.ofHex("ffff"), true);
        deframer.take(Bytes.ofHex("ffff"), true);

        assertThat(ground.count("Frames_Rejected")).isEqualTo(2);
    }

    @Test
    void aHugeLengthDelaysNothingWhereverTheStreamIsSplit() {
        for (int split = 0; split <= 2 * 59; split += 2) {
            Ground ground = new Ground(Protocol.V3);
            String stream = "c0ffee" + "deadbeefffffffff" + ground.numbered(1) + ground.numbered(2);
            ground.send(stream.substring(0, split));
            ground.send(stream.substring(split));

            assertThat(ground.numbers()).containsExactly(1, 2);
            assertThat(ground.reports("Frame_Rejected")).containsExactly("[Not_A_Frame]", "[Too_Long]");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFrameBehindOneThatWasCutArrivesAtTheBoundWithNothingMoreSent(Protocol protocol) {
        Ground ground = new Ground(protocol);
        ground.send(ground.command(Ground.REMOVE, "00".repeat(200)).substring(0, 40) + ground.numbered(1));
        assertThat(ground.numbers()).isEmpty();

        ground.waitOutTheBound();
        assertThat(ground.numbers()).containsExactly(1);
        assertThat(ground.reports("Frame_Rejected")).containsExactly("[Cut_Short]");
    }

    @ParameterizedTest
    @EnumSource
    void countsEveryBadChecksumAndReportsAtALimitedRate(Protocol protocol) {
        Ground ground = new Ground(protocol);
        String damaged = ground.numbered(0x0102_0304).replace("01020304", "01020305");
        ground.send(damaged.repeat(50));
        ground.bench.clock().elapse(Duration.ofSeconds(11));
        ground.send(damaged);

        assertThat(ground.numbers()).isEmpty();
        assertThat(ground.count("Frames_Rejected")).isEqualTo(51);
        assertThat(ground.reports("Frame_Rejected")).hasSize(6).containsOnly("[Bad_Checksum]");
    }

    @ParameterizedTest
    @CsvSource({"V3, V4", "V4, V3"})
    void namesTheProtocolOfAGroundThatSpeaksTheOther(Protocol ours, Protocol theirs) {
        Ground ground = new Ground(ours);
        ground.send(Ground.frame(theirs, Packets.COMMAND, "0000100000000001"));

        assertThat(ground.numbers()).isEmpty();
        assertThat(ground.reports("Wrong_Protocol")).containsExactly("[" + theirs + "]");
        assertThat(ground.reports("Frame_Rejected")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1023, 1", "68, 2"})
    void namesTheIdsOfAFrameForAnotherAddress(int spacecraftId, int virtualChannel) {
        Ground ground = new Ground(Protocol.V4);
        ground.send(Ground.tcFrame(spacecraftId, virtualChannel, Packets.COMMAND, "0000100000000001"));

        assertThat(ground.numbers()).isEmpty();
        assertThat(ground.reports("Wrong_Address"))
                .containsExactly(List.of(spacecraftId, virtualChannel).toString());
    }

    @ParameterizedTest
    @EnumSource
    void everyGoodFrameAmongAnyDamageArrivesOnceAndInOrder(Protocol protocol) {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Ground ground = new Ground(protocol);
            StringBuilder stream = new StringBuilder();
            for (int number = 0; number < 20; number++) {
                stream.append(damage(ground, random))
                        .append(damage(ground, random))
                        .append(ground.numbered(number));
            }
            int longestPiece = seed % 3 == 0 ? 1 : 1 + random.nextInt(200);
            while (!stream.isEmpty()) {
                int end = Math.min(stream.length(), 2 * (1 + random.nextInt(longestPiece)));
                ground.send(stream.substring(0, end));
                stream.delete(0, end);
            }
            ground.waitOutTheBound();

            assertThat(ground.numbers())
                    .as("seed %d", seed)
                    .isEqualTo(IntStream.range(0, 20).boxed().toList());
        }
    }

    @ParameterizedTest
    @EnumSource
    void allocatesNothingForGoodBytesOrBad(Protocol protocol) {
        var bench = Bench.of(FprimeDeframer.class, FprimeDeframer.Outputs.class)
                .peer("probe", Probe.class)
                .bind("framing", FramingSource.class, () -> new Framing(protocol, 0x44, 1))
                .leaveOpen("uplink")
                .leaveOpen("progress")
                .leaveOpen("events")
                .leaveOpen("telemetry")
                .leaveOpen("time")
                .start();
        Deframer deframer = bench.input("received", Deframer.class);
        Ground ground = new Ground(protocol);
        Bytes good = Bytes.ofHex(ground.command(Ground.REMOVE, "00026869ff"));
        Bytes[] all = {
            good, Bytes.ofHex(ground.command(Ground.REMOVE, "")), Bytes.ofHex(Ground.KEEP_ALIVE), Bytes.ofHex("de00")
        };
        assertThat(deframer.take(good, false)).isEqualTo(good.length());
        // The bench's record of each get would allocate.
        bench.unbind("framing");

        assertThat(Allocations.of(() -> {
                    for (Bytes bytes : all) {
                        deframer.take(bytes, true);
                    }
                }))
                .isZero();
    }

    private static String damage(Ground ground, Random random) {
        byte[] noise = new byte[random.nextInt(40)];
        random.nextBytes(noise);
        String garbage = HexFormat.of().formatHex(noise);
        String frame = ground.command(Ground.NUMBER, garbage + "00".repeat(random.nextInt(300)));
        return switch (random.nextInt(6)) {
            case 0 -> garbage;
            case 1 -> frame.substring(0, 2 * random.nextInt(frame.length() / 2 - 4));
            case 2 -> "deadbeef" + HexFormat.of().toHexDigits(random.nextInt() >>> random.nextInt(32));
            case 3 -> Ground.KEEP_ALIVE.substring(0, 2 * random.nextInt(12));
            case 4 -> Ground.KEEP_ALIVE;
            default -> "";
        };
    }
}
