package org.orrery.launcher;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.orrery.launch.UpdateReport;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;

/**
 * What the launcher of one node asks of another's.
 *
 * @param timeLimit of the trial, or zero for none
 * @param dictionaryHash what the asking node's is to be after the swap
 * @param jar empty unless it is about one
 */
record Order(Verb verb, Duration timeLimit, long dictionaryHash, byte[] jar) {
    private static final int VERSION = 1;

    /** A verb travels by its name. */
    enum Verb {
        PREVIEW,
        SWAP,
        /** Says whether the trial could be confirmed. */
        VOUCH,
        CONFIRM,
        /** It is no fault if nothing is on trial. */
        ROLL_BACK,
        /** To the first node: the sender's part of the trial has failed, so all of it has. */
        ROLL_BACK_ALL
    }

    /**
     * How an order ended.
     *
     * @param refusal empty if it was carried out
     * @param report empty if it changed nothing
     */
    record Reply(String refusal, Optional<UpdateReport> report) {
        private static final int MAX_TEXT = 16_000;

        static Reply refused(String why) {
            return new Reply(why, Optional.empty());
        }

        static Reply of(byte[] bytes) {
            if (bytes.length == 0) {
                return refused("it is still starting. Try again.");
            }
            Unpacker in = new Unpacker().reset(Bytes.of(bytes));
            String refusal = in.string(MAX_TEXT);
            if (!in.bool()) {
                return refused(refusal);
            }
            List<String> paused = Stream.of(in.string(MAX_TEXT).split(" ", -1))
                    .filter(name -> !name.isEmpty())
                    .toList();
            return new Reply(
                    refusal,
                    Optional.of(new UpdateReport(List.of(), paused, Duration.ofNanos(in.i64()), in.i32(), in.bool())));
        }

        /** It leaves out the report's changes, which the node that asked has worked out too. */
        byte[] toBytes() {
            Packer out = new Packer(2 * MAX_TEXT + 32)
                    .stringCutToFit(refusal, MAX_TEXT)
                    .bool(report.isPresent());
            report.ifPresent(it -> out.stringCutToFit(String.join(" ", it.paused()), MAX_TEXT)
                    .i64(it.pause().toNanos())
                    .i32(it.waited())
                    .bool(it.onTrial()));
            return out.packed().toArray();
        }
    }

    static Order to(Verb verb) {
        return new Order(verb, Duration.ZERO, 0, new byte[0]);
    }

    /** Gives nothing for an order of a release that this one does not know. */
    static Optional<Order> of(byte[] bytes) {
        try {
            Unpacker in = new Unpacker().reset(Bytes.of(bytes));
            return in.u8() != VERSION
                    ? Optional.empty()
                    : Optional.of(new Order(
                            Verb.valueOf(in.string(Byte.MAX_VALUE)),
                            Duration.ofMillis(in.i64()),
                            in.u32(),
                            in.raw(in.remaining()).toArray()));
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    byte[] toBytes() {
        return new Packer(jar.length + 32)
                .i8(VERSION)
                .string(verb.name(), Byte.MAX_VALUE)
                .i64(TimeUnit.MILLISECONDS.convert(timeLimit))
                .i32((int) dictionaryHash)
                .raw(Bytes.of(jar))
                .packed()
                .toArray();
    }
}
