package org.orrery.sequence;

import static java.util.Objects.requireNonNull;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.orrery.component.CommandStatus;
import org.orrery.fprime.ValueReader;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Field;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.PackingException;
import org.orrery.value.ArgumentCheck;
import org.orrery.value.Literals;
import org.orrery.value.Values;

/** Reads F Prime's binary format: a header, records of command packets with their time tags, and a CRC-32. */
final class BinaryFormat {

    private static final int HEADER_BYTES = 11;
    private static final int TIME_BASE_AT = 8;
    private static final int ANY_TIME_BASE = 0xFFFF;
    private static final int WORKSTATION_TIME = 2;
    private static final int ANY_CONTEXT = 0xFF;

    private static final int ABSOLUTE = 0;
    private static final int RELATIVE = 1;
    private static final int END = 2;

    private static final String AGAIN = " Compile the sequence again, with this system's dictionary.";

    private final Vocabulary vocabulary;
    private final Parsed parsed;

    BinaryFormat(Vocabulary vocabulary, Parsed parsed) {
        this.vocabulary = vocabulary;
        this.parsed = parsed;
    }

    /** Its size starts with bytes that no text does, but for UTF-32, which has zeros where this has its time base. */
    static boolean isMeant(byte[] content) {
        if (content.length < 2 || content[0] != 0 || Byte.toUnsignedInt(content[1]) >= '\t') {
            return false;
        }
        ByteBuffer header = ByteBuffer.wrap(content);
        return content.length < HEADER_BYTES
                || header.getInt(0) == content.length - HEADER_BYTES
                || header.getShort(TIME_BASE_AT) != 0
                || header.get(HEADER_BYTES - 1) != 0;
    }

    void read(byte[] content) {
        ByteBuffer file = ByteBuffer.wrap(content);
        try {
            long count = readHeader(file);
            boolean ended = false;
            for (int record = 1; record <= count; record++) {
                if (ended) {
                    throw new Mistake("Record " + record + " comes after the end of the sequence.");
                } else if (!parsed.admit(record)) {
                    return;
                }
                ended = !readRecord(record, file);
            }
            if (file.hasRemaining()) {
                throw new Mistake(
                        "The header counts " + count + " records, and " + file.remaining() + " bytes follow them.");
            }
        } catch (BufferUnderflowException e) {
            parsed.refuse(0, new Mistake("The file ends before the last record that its header counts."));
        } catch (Mistake mistake) {
            parsed.refuse(0, mistake);
        }
    }

    /** Leaves the records alone in the buffer, and gives their count. */
    private static long readHeader(ByteBuffer file) throws Mistake {
        int length = file.remaining();
        if (length < HEADER_BYTES + Integer.BYTES) {
            throw new Mistake("The file has only " + length + " bytes, so it was cut short. Send it again.");
        }
        long size = HEADER_BYTES + u32(file);
        if (size != length) {
            throw new Mistake("The file has " + length + " bytes, and its header says " + size + ". Send it again.");
        }
        int crcAt = length - Integer.BYTES;
        CRC32 crc = new CRC32();
        crc.update(file.slice(0, crcAt));
        if (file.getInt(crcAt) != (int) crc.getValue()) {
            throw new Mistake("The file does not match its CRC, so it is damaged. Send it again.");
        }
        long count = u32(file);
        int base = Short.toUnsignedInt(file.getShort());
        int context = Byte.toUnsignedInt(file.get());
        if (base != ANY_TIME_BASE && base != WORKSTATION_TIME || context != ANY_CONTEXT && context != 0) {
            throw new Mistake("The file is for time base " + base + " and context " + context
                    + ", and this system has base 2 and context 0. Compile it without --timebase.");
        }
        file.limit(crcAt);
        return count;
    }

    /** Gives false at the record that ends a sequence. It throws only if the next record cannot be found. */
    private boolean readRecord(int record, ByteBuffer file) throws Mistake {
        int kind = Byte.toUnsignedInt(file.get());
        if (kind == END) {
            return false;
        } else if (kind != ABSOLUTE && kind != RELATIVE) {
            throw new Mistake("Record " + record + " is of kind " + kind + ", and the kinds are 0, 1 and 2.");
        }
        long seconds = u32(file);
        long micros = u32(file);
        long length = u32(file);
        if (length > file.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] packet = new byte[(int) length];
        file.get(packet);
        try {
            if (micros >= 1_000_000) {
                throw new Mistake("The time tag has " + micros + " microseconds, which is a second or more.");
            }
            Duration tag = Duration.ofSeconds(seconds, 1000 * micros);
            Start start = kind == RELATIVE ? new Start.After(tag.toNanos()) : TimeTags.at(Instant.EPOCH.plus(tag));
            parsed.add(record, start, command(packet));
        } catch (Mistake mistake) {
            parsed.refuse(record, mistake);
        }
        return true;
    }

    /** The descriptor of a command is 0: four bytes in v3, and two in v4. No id is 0 or above 16 bits, which tells them apart. */
    private Action command(byte[] bytes) throws Mistake {
        ByteBuffer packet = ByteBuffer.wrap(bytes);
        boolean isV4 = bytes.length >= 6 && packet.getShort(4) != 0 && packet.getInt(0) == 0;
        int opcodeAt = isV4 ? Short.BYTES : Integer.BYTES;
        int argumentsAt = opcodeAt + Integer.BYTES;
        if (bytes.length < argumentsAt || packet.getInt(0) != 0) {
            throw new Mistake("The record does not hold a command of this system." + AGAIN);
        }
        Entry<CommandDefinition> command = vocabulary.command(Integer.toUnsignedLong(packet.getInt(opcodeAt)));
        Type.Struct type = command.definition().type();
        Packer packer = new Packer(type.maxSize());
        Bytes wire = new Bytes().wrap(bytes, argumentsAt, bytes.length - argumentsAt);
        if (new ValueReader().read(type, wire, packer) != ValueReader.Outcome.TRANSLATED) {
            throw new Mistake("The arguments are not those of " + command.name() + "." + AGAIN);
        }
        Bytes arguments = packer.packed().copy();
        if (new ArgumentCheck().check(type, arguments) != CommandStatus.SUCCESS) {
            throw outOfRange(command, arguments);
        }
        return Vocabulary.send(command, arguments, false);
    }

    private static Mistake outOfRange(Entry<CommandDefinition> command, Bytes arguments) {
        Type.Struct type = command.definition().type();
        try {
            Map<?, ?> values = (Map<?, ?>) Values.decode(type, arguments);
            for (Field field : type.fields()) {
                Object value = requireNonNull(values.get(field.name()));
                Type.Struct alone = new Type.Struct("", List.of(field));
                if (new ArgumentCheck().check(alone, Values.encode(field.type(), value)) != CommandStatus.SUCCESS) {
                    boolean isPlain = !(value instanceof Map || value instanceof List);
                    return new Mistake(command.name() + ", argument " + field.name() + ": " + value
                            + (isPlain ? " is not " + Literals.describe(field.type()) : " has a value out of range")
                            + ".");
                }
            }
        } catch (PackingException notUtf8) {
            // Nothing else is left to be wrong.
        }
        return new Mistake("A text among the arguments of " + command.name() + " is not UTF-8.");
    }

    private static long u32(ByteBuffer file) {
        return Integer.toUnsignedLong(file.getInt());
    }
}
