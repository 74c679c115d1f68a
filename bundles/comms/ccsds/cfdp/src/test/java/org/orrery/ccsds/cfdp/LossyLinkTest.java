package org.orrery.ccsds.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.orrery.file.FileException;

/** Class 2, two files each way at once, through a link that loses, repeats and reorders, while the component is swapped. */
class LossyLinkTest {
    private static final int BODY_AT = 12;

    private final Link link = new Link();
    private final List<String> rising = new ArrayList<>();

    static IntStream seeds() {
        return IntStream.range(0, 20);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void deliversEveryFileOnceWithOnePduInTenLostEachWay(int seed) throws FileException {
        Random random = new Random(seed);
        List<Sender> senders = List.of(new Sender(1, 30_001), new Sender(2, 700));
        List<Receiver> receivers = List.of(new Receiver(40_002), new Receiver(5));

        for (int second = 0; second < 60; second++) {
            senders.forEach(Sender::eachSecond);
            receivers.forEach(Receiver::eachSecond);
            List<String> arriving = carry(rising, random);
            rising.clear();
            for (String pdu : arriving) {
                link.offer(pdu);
                if (random.nextInt(30) == 0) {
                    int pduBytes = 256 + random.nextInt(900);
                    link.bench.swap(builder -> builder.set("pdu-bytes", pduBytes));
                }
                link.bench.drain();
            }
            for (String pdu : carry(link.elapse(1).down(), random)) {
                ByteBuffer body = ByteBuffer.wrap(Wire.HEX.parseHex(pdu)).position(BODY_AT);
                int kind = (body.get(0) & 0x10) == 0 ? body.get() : Pdu.DATA;
                senders.stream().filter(it -> it.wire.owns(pdu)).forEach(it -> it.hear(kind, body));
                receivers.stream().filter(it -> it.wire.owns(pdu)).forEach(it -> it.hear(kind, body));
            }
        }

        for (Sender sender : senders) {
            assertThat(link.file(sender.path)).isEqualTo(sender.file);
            assertThat(sender.finished).isTrue();
        }
        assertThat(receivers).allSatisfy(it -> assertThat(it.copy).isEqualTo(Wire.content(it.copy.length)));
        assertThat(link.bench.events("File_Received")).hasSize(2);
        assertThat(link.bench.events("File_Sent")).hasSize(2);
        assertThat(link.count("Failures")).isZero();
        assertThat(link.elapse(100).down()).isEmpty();
        link.pool.assertNoneOutstanding();
    }

    private static List<String> carry(List<String> pdus, Random random) {
        List<String> arriving = new ArrayList<>();
        for (String pdu : pdus) {
            int fate = random.nextInt(10);
            if (fate > 0) {
                arriving.add(pdu);
            }
            if (fate == 1) {
                arriving.add(random.nextInt(arriving.size()), pdu);
            }
        }
        return arriving;
    }

    private final class Sender {
        private final Wire wire;
        private final String path;
        private final byte[] file;
        private boolean acknowledged;
        private boolean finished;

        Sender(int number, int size) {
            wire = Wire.up(number, true);
            path = "up/" + number;
            file = Wire.content(size);
            rising.addAll(wire.whole(path, file, 500));
        }

        void eachSecond() {
            if (!acknowledged && !finished) {
                rising.add(wire.eof(file));
            }
        }

        void hear(int kind, ByteBuffer body) {
            acknowledged |= kind == Pdu.ACK;
            if (kind == Pdu.FINISHED) {
                finished = body.get() == 2;
                rising.add(wire.ackOfFinished(0));
            } else if (kind == Pdu.NAK) {
                body.getLong();
                while (body.hasRemaining()) {
                    resend(body.getInt(), body.getInt());
                }
            }
        }

        private void resend(int start, int end) {
            if (end == 0) {
                rising.add(wire.metadata(path, file.length));
            }
            for (int from = start; from < end; from += 333) {
                rising.add(wire.data(file, from, Math.min(end, from + 333)));
            }
        }
    }

    private final class Receiver {
        private final Wire wire;
        private final byte[] copy;
        private final BitSet missing = new BitSet();
        private boolean hasMetadata;
        private boolean hasEof;
        private boolean done;

        Receiver(int size) throws FileException {
            wire = link.send("down/" + size, Wire.content(size), true);
            copy = new byte[size];
            missing.set(0, size);
        }

        void eachSecond() {
            if (!hasEof || done) {
                return;
            } else if (!hasMetadata) {
                rising.add(wire.nak(0, 0));
            } else if (missing.isEmpty()) {
                rising.add(wire.finished());
            }
            for (int at = missing.nextSetBit(0); at >= 0; at = missing.nextSetBit(missing.nextClearBit(at))) {
                rising.add(wire.nak(at, missing.nextClearBit(at)));
            }
        }

        void hear(int kind, ByteBuffer body) {
            hasMetadata |= kind == Pdu.METADATA;
            done |= kind == Pdu.ACK;
            if (kind == Pdu.EOF) {
                hasEof = true;
                assertThat(body.getInt(BODY_AT + 2)).isEqualTo(Wire.checksum(Wire.content(copy.length)));
                rising.add(wire.ackOfEof(0, false));
            } else if (kind == Pdu.DATA) {
                int offset = body.getInt();
                missing.clear(offset, offset + body.remaining());
                body.get(copy, offset, body.remaining());
            }
        }
    }
}
