package org.orrery.ccsds.deframer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.ccsds.deframer.Uplink.damaged;
import static org.orrery.ccsds.deframer.Uplink.deframer;
import static org.orrery.ccsds.deframer.Uplink.frame;
import static org.orrery.ccsds.deframer.Uplink.open;
import static org.orrery.ccsds.deframer.Uplink.packet;

import java.time.Duration;
import java.util.HexFormat;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.comms.Deframer;
import org.orrery.comms.LinkListener;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Allocations;

class SynchronizerTest {
    private static final String GARBAGE = "ff".repeat(20);
    private static final String UNKNOWN_COMMAND = packet(0x1800, 9, 0, "7777");

    private final Uplink link = new Uplink(deframer());

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void goodUnitsAfterGarbageAndAHugeLengthArriveOnceWhereverTheStreamIsSplit(boolean frames) {
        String falseHeader = frames ? "204403ff00" : "1800c000ffff" + "1800c00004f9";
        String stream = unit(frames, 1) + falseHeader + unit(frames, 2) + GARBAGE + falseHeader + unit(frames, 3);
        for (int split = 0; split <= stream.length(); split += 2) {
            Uplink uplink = new Uplink(deframer().set("frames", frames));
            uplink.send(stream.substring(0, split))
                    .send(stream.substring(split))
                    .fallSilent();

            assertThat(uplink.tags()).as("split at %d", split / 2).containsExactly(1, 2, 3);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aUnitCutShortAnywhereHasOneRejectionAndCostsNoOther(boolean frames) {
        String whole = unit(frames, 1);
        for (int cut = 2; cut < whole.length(); cut += 2) {
            Uplink uplink = new Uplink(deframer().set("frames", frames));
            uplink.send(whole.substring(0, cut) + unit(frames, 2) + unit(frames, 3))
                    .fallSilent();

            assertThat(uplink.tags()).as("cut at %d", cut / 2).containsExactly(2, 3);
            assertThat(uplink.count(frames ? "Rejected_Frame_Count" : "Rejected_Packet_Count"))
                    .isOne();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachGoodUnitArrivesOnceFromAnyMixtureInAnyPieces(boolean frames) {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            StringBuilder stream = new StringBuilder();
            for (int number = 0; number < 30; number++) {
                byte[] noise = new byte[random.nextInt(200)];
                random.nextBytes(noise);
                stream.append(
                                switch (random.nextInt(4)) {
                                    case 0 -> HexFormat.of().formatHex(noise);
                                    case 1 -> damaged(unit(frames, 999));
                                    case 2 ->
                                        frames
                                                ? "2044%04x00".formatted(random.nextInt(1024))
                                                : "1800c000%04x".formatted(200 + random.nextInt(2000));
                                    default -> "";
                                })
                        .append(unit(frames, number));
            }
            Uplink uplink = new Uplink(deframer().set("frames", frames));
            int longest = 1 << random.nextInt(10);
            while (!stream.isEmpty()) {
                int piece = Math.min(stream.length(), 2 + 2 * random.nextInt(longest));
                uplink.send(stream.substring(0, piece));
                stream.delete(0, piece);
            }

            assertThat(uplink.fallSilent().tags())
                    .as("seed %d", seed)
                    .isEqualTo(IntStream.range(0, 30).boxed().toList());
        }
    }

    @Test
    void aPacketCutShortDoesNotRunEvenIfWhatFollowsCompletesItsChecksum() {
        String next = open(2);
        String lucky = packet(0x1800, 1, 0, "1001" + "00" + next.substring(0, 6));

        link.send(lucky.substring(0, lucky.length() - 6) + next);

        assertThat(link.tags()).containsExactly(2);
        assertThat(link.bench.events("Packet_Cut_Short")).hasSize(1);
    }

    @Test
    void aCommandInsideTheArgumentsOfASoundPacketDoesNotRun() {
        link.send(packet(0x1800, 1, 0, "1002" + "0e" + open(2)) + GARBAGE + open(6));
        link.send(packet(0x0800, 3, 0, open(4)) + open(5));

        assertThat(link.tags()).containsExactly(1, 6, 5);
    }

    @Test
    void aHuntPassesOverAllButAKnownCommandOfAFittingLengthWithAnExactHeader() {
        link.send(GARBAGE
                + UNKNOWN_COMMAND
                + packet(0x1800, 1, 0, "1001" + "00")
                + packet(0x1800, 2, 0, "1002" + "05" + "00")
                + packet(0x3800, 3, 0, "1000")
                + packet(0x1800, 4, 0x80, "1000")
                + packet(0x1800, 5, 2, "1002" + "01aa" + "0000")
                + UNKNOWN_COMMAND);

        assertThat(link.tags()).containsExactly(5, 9);
        assertThat(link.count("Rejected_Packet_Count")).isOne();
    }

    @Test
    void aPauseANewConnectionAndTheEndOfADatagramEachEndAHunt() {
        link.send(GARBAGE).bench.clock().advance(Duration.ofMillis(250));
        link.send(UNKNOWN_COMMAND + GARBAGE)
                .bench
                .input("link", LinkListener.class)
                .linkChanged(true);
        link.send(UNKNOWN_COMMAND + GARBAGE + "18").fallSilent().send(UNKNOWN_COMMAND);

        assertThat(link.tags()).containsExactly(9, 9, 9);
    }

    /** The property {@code noise.megabytes} makes this a measurement. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void randomBytesRunNoCommand(boolean frames) {
        Uplink uplink = new Uplink(deframer().set("frames", frames).leaveOpen("telemetry"));
        Deframer deframer = uplink.bench.input("received", Deframer.class);
        SplittableRandom random = new SplittableRandom(27);
        byte[] window = new byte[Deframer.WINDOW_BYTES];
        Bytes bytes = new Bytes();
        random.nextBytes(window);
        for (long left = Integer.getInteger("noise.megabytes", 8) * 1_000_000L; left > 0; ) {
            int taken = deframer.take(bytes.wrap(window, 0, window.length), false);
            byte[] fresh = new byte[taken];
            random.nextBytes(fresh);
            System.arraycopy(window, taken, window, 0, window.length - taken);
            System.arraycopy(fresh, 0, window, window.length - taken, taken);
            assertThat(taken).isPositive();
            left -= taken;
        }

        assertThat(uplink.tags()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void nothingIsAllocatedForGoodInputOrBad(boolean frames) {
        var builder = deframer().set("frames", frames);
        Stream.of("uplink", "rejected", "events", "telemetry", "time").forEach(builder::leaveOpen);
        Deframer deframer = builder.start().input("received", Deframer.class);
        Bytes stream = Bytes.ofHex(unit(frames, 1) + GARBAGE + unit(frames, 2) + damaged(unit(frames, 3)));
        Bytes rest = new Bytes();

        assertThat(Allocations.of(() -> {
                    int at = 0;
                    while (at < stream.length()) {
                        at += deframer.take(rest.wrap(stream, at, stream.length() - at), true);
                    }
                }))
                .isZero();
    }

    private static String unit(boolean frames, int number) {
        return frames ? frame(open(number)) : open(number);
    }
}
