package org.orrery.fprime.deframer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import org.orrery.comms.Crc16;
import org.orrery.comms.Deframer;
import org.orrery.fprime.FprimeFrame;
import org.orrery.fprime.Framing;
import org.orrery.fprime.FramingSource;
import org.orrery.fprime.Packets;
import org.orrery.fprime.Protocol;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;

/** The ground and the link: it makes frames, and offers bytes to a deframer as a link would. */
final class Ground {
    static final int NUMBER = 0x1000;
    static final int REMOVE = 0x1001;
    static final int PAUSE = 0x1002;
    static final String KEEP_ALIVE = HexFormat.of().formatHex("sitting well".getBytes(StandardCharsets.US_ASCII));

    final Bench<FprimeDeframer, FprimeDeframer.Outputs> bench;
    private final Protocol protocol;
    private String waiting = "";

    Ground(Protocol protocol) {
        this(
                protocol,
                Bench.of(FprimeDeframer.class, FprimeDeframer.Outputs.class).leaveOpen("files"));
    }

    private Ground(Protocol protocol, BenchBuilder<FprimeDeframer, FprimeDeframer.Outputs> builder) {
        this.protocol = protocol;
        Framing framing = new Framing(protocol, 0x44, 1);
        bench = builder.peer("probe", Probe.class)
                .bind("framing", FramingSource.class, () -> framing)
                .start();
        bench.clear();
    }

    /** With a receiver of file packets. */
    static Ground withFiles(Protocol protocol) {
        return new Ground(protocol, Bench.of(FprimeDeframer.class, FprimeDeframer.Outputs.class));
    }

    static String frame(Protocol protocol, int descriptor, String body) {
        return protocol == Protocol.V3
                ? new FprimeFrame()
                        .write(new Packer(2048), descriptor, Bytes.ofHex(body))
                        .toString()
                : tcFrame(0x44, 1, descriptor, body);
    }

    static String tcFrame(int spacecraftId, int virtualChannel, int descriptor, String body) {
        int data = 2 + body.length() / 2;
        Packer frame = new Packer(1024)
                .i16(0x2000 | spacecraftId)
                .i16(virtualChannel << 10 | (5 + 6 + data + 1))
                .i8(0);
        frame.i16(0x1000 | descriptor).i16(0xC000).i16(data - 1).i16(descriptor).raw(Bytes.ofHex(body));
        return frame.i16(Crc16.of(frame.packed(), frame.length())).packed().toString();
    }

    String command(int opcode, String arguments) {
        return frame(protocol, Packets.COMMAND, HexFormat.of().toHexDigits(opcode) + arguments);
    }

    /** A command that is known by its argument. */
    String numbered(int number) {
        return command(NUMBER, HexFormat.of().toHexDigits(number));
    }

    void send(String hex) {
        waiting += hex;
        offer(false);
    }

    /** Lets as much time pass as the link allows. */
    void waitOutTheBound() {
        offer(true);
    }

    /** The arguments of the numbered commands that have been passed on. */
    List<Integer> numbers() {
        return bench.calls("uplink").stream()
                .map(call -> HexFormat.fromHexDigits(call.get(2).toString()))
                .toList();
    }

    long count(String channel) {
        return bench.telemetry(channel, Long.class).stream().reduce(0L, (earlier, later) -> later);
    }

    List<String> reports(String event) {
        return bench.events(event).stream()
                .map(sample -> sample.value().values().toString())
                .toList();
    }

    private void offer(boolean overdue) {
        while (!waiting.isEmpty()) {
            int taken = bench.input("received", Deframer.class).take(Bytes.ofHex(waiting), overdue);
            if (taken == Deframer.LATER) {
                return;
            } else if (taken == 0) {
                assertThat(overdue).as("asked for more when overdue").isFalse();
                return;
            }
            waiting = waiting.substring(2 * taken);
        }
    }
}
