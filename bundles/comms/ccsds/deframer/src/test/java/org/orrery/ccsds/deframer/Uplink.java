package org.orrery.ccsds.deframer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.orrery.comms.Crc16;
import org.orrery.comms.Deframer;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;

/** A ground that builds packets and frames by hand, and a link that offers their bytes to a deframer. */
final class Uplink {
    static final int SPACECRAFT = 68;

    final Bench<CcsdsDeframer, CcsdsDeframer.Outputs> bench;
    private final Deframer deframer;
    private byte[] waiting = {};

    Uplink(BenchBuilder<CcsdsDeframer, CcsdsDeframer.Outputs> builder) {
        bench = builder.start();
        bench.clear();
        deframer = bench.input("received", Deframer.class);
    }

    static BenchBuilder<CcsdsDeframer, CcsdsDeframer.Outputs> deframer() {
        return Bench.of(CcsdsDeframer.class, CcsdsDeframer.Outputs.class)
                .peer("valve", Valve.class)
                .leaveOpen("security");
    }

    /** Opens the valve, with the number as both the sequence count and the argument. */
    static String open(int number) {
        return packet(0x1800, number, 0, "%04x%08x".formatted(Valve.OPEN, number));
    }

    /** A packet with the right checksum, whose data after that is {@code rest}. */
    static String packet(int identification, int count, int functionCode, String rest) {
        String head = "%04x%04x%04x%02x".formatted(identification, 0xC000 | count, rest.length() / 2 + 1, functionCode);
        int checksum = 0xFF;
        for (byte octet : HexFormat.of().parseHex(head + rest)) {
            checksum ^= octet & 0xFF;
        }
        return head + "%02x".formatted(checksum) + rest;
    }

    static String frame(String data) {
        return frame(0x2000 | SPACECRAFT, 0, data);
    }

    static String frame(int flagsAndSpacecraft, int channel, String data) {
        String body = "%04x%04x00".formatted(flagsAndSpacecraft, channel << 10 | (data.length() / 2 + 6)) + data;
        return body + "%04x".formatted(Crc16.of(Bytes.ofHex(body), body.length() / 2));
    }

    /** Flips a bit of the last byte. */
    static String damaged(String hex) {
        int last = hex.length() - 1;
        return hex.substring(0, last) + Character.forDigit(Character.digit(hex.charAt(last), 16) ^ 1, 16);
    }

    Uplink send(String hex) {
        waiting = HexFormat.of().parseHex(HexFormat.of().formatHex(waiting) + hex);
        return offer(false);
    }

    /** Nothing more comes, for as long as the link waits. */
    Uplink fallSilent() {
        return offer(true);
    }

    List<Integer> tags() {
        return bench.calls("uplink").stream()
                .map(call -> ((Number) call.get(0)).intValue())
                .toList();
    }

    /** The last value of a count, which is 0 if it has not been written since the start. */
    long count(String channel) {
        return bench.telemetry(channel, Long.class).stream().reduce(0L, (earlier, later) -> later);
    }

    private Uplink offer(boolean overdue) {
        while (waiting.length > 0) {
            int taken = deframer.take(Bytes.of(waiting), overdue);
            assertThat(taken).isBetween(overdue ? 1 : 0, waiting.length);
            if (taken == 0) {
                break;
            }
            waiting = Arrays.copyOfRange(waiting, taken, waiting.length);
        }
        return this;
    }
}
