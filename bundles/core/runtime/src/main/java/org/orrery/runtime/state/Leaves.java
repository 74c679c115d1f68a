package org.orrery.runtime.state;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Writes and reads, for a {@link Snapshot}, the JDK's objects that hold nothing of a component. */
final class Leaves {
    private static final Set<Class<?>> PLAIN = Set.of(
            String.class,
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class);

    /** These have no state, or none that can be set. */
    private static final Set<Class<?>> MADE_ANEW = Set.of(
            Object.class,
            ReentrantLock.class,
            ReentrantReadWriteLock.class,
            StampedLock.class,
            Adler32.class,
            CRC32.class,
            CRC32C.class);

    private static final List<Object> CONSTANTS = List.of(
            ByteOrder.BIG_ENDIAN,
            ByteOrder.LITTLE_ENDIAN,
            OptionalInt.empty(),
            OptionalLong.empty(),
            OptionalDouble.empty());

    /** Its code is its position here, so a new one goes last. */
    private enum Kind {
        SERIALIZED,
        ANEW,
        CONSTANT,
        OPTIONAL,
        BYTE_BUFFER,
        CHARSET,
        PATH,
        DIGEST
    }

    private Leaves() {}

    /** Whether it is text or a boxed primitive, whose identity means nothing. */
    static boolean isPlain(Object value) {
        return PLAIN.contains(value.getClass());
    }

    /** Says whether it could. If not, it has written nothing. */
    static boolean write(Object leaf, Form form, ObjectOutputStream out) throws IOException {
        if (MADE_ANEW.contains(leaf.getClass())) {
            return write(Kind.ANEW, leaf.getClass().getName(), out);
        } else if (CONSTANTS.contains(leaf)) {
            return write(Kind.CONSTANT, CONSTANTS.indexOf(leaf), out);
        } else if (leaf instanceof OptionalInt optional) {
            return write(Kind.OPTIONAL, optional.orElseThrow(), out);
        } else if (leaf instanceof OptionalLong optional) {
            return write(Kind.OPTIONAL, optional.orElseThrow(), out);
        } else if (leaf instanceof OptionalDouble optional) {
            return write(Kind.OPTIONAL, optional.orElseThrow(), out);
        } else if (leaf instanceof ByteBuffer buffer) {
            return writeBuffer(buffer, out);
        } else if (leaf instanceof Charset || leaf instanceof Path) {
            return write(leaf instanceof Path ? Kind.PATH : Kind.CHARSET, leaf.toString(), out);
        } else if (leaf instanceof MessageDigest digest) {
            return write(Kind.DIGEST, digest.getAlgorithm(), out);
        }
        boolean isData = form == Form.VALUE || form == Form.CELL || leaf.getClass() == Random.class;
        return isData
                && leaf instanceof Serializable
                && Form.isOfJdk(leaf.getClass())
                && write(Kind.SERIALIZED, leaf, out);
    }

    static Object read(ObjectInputStream in) throws IOException, ReflectiveOperationException {
        Kind kind = Kind.values()[in.readUnsignedByte()];
        Object value = in.readObject();
        return switch (kind) {
            case SERIALIZED -> value;
            case ANEW ->
                MADE_ANEW.stream()
                        .filter(type -> type.getName().equals(value))
                        .findFirst()
                        .orElseThrow()
                        .getConstructor()
                        .newInstance();
            case CONSTANT -> CONSTANTS.get((Integer) value);
            case OPTIONAL -> optional(value);
            case BYTE_BUFFER ->
                ByteBuffer.wrap((byte[]) value)
                        .limit(in.readInt())
                        .position(in.readInt())
                        .order(in.readBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            case CHARSET -> Charset.forName((String) value);
            case PATH -> Path.of((String) value);
            case DIGEST -> digest((String) value);
        };
    }

    /** Whether one that a constructor has made can be given another's state. */
    static boolean canBeFilled(Object leaf, Form form) {
        return form == Form.CELL || leaf instanceof ByteBuffer;
    }

    private static boolean write(Kind kind, Object value, ObjectOutputStream out) throws IOException {
        out.writeByte(Snapshot.Tag.LEAF.ordinal());
        out.writeByte(kind.ordinal());
        out.writeObject(value);
        return true;
    }

    private static boolean writeBuffer(ByteBuffer buffer, ObjectOutputStream out) throws IOException {
        byte[] all = new byte[buffer.capacity()];
        buffer.duplicate().clear().get(all);
        write(Kind.BYTE_BUFFER, all, out);
        out.writeInt(buffer.limit());
        out.writeInt(buffer.position());
        out.writeBoolean(buffer.order().equals(ByteOrder.BIG_ENDIAN));
        return true;
    }

    private static Object optional(Object number) {
        if (number instanceof Integer whole) {
            return OptionalInt.of(whole);
        }
        return number instanceof Long whole ? OptionalLong.of(whole) : OptionalDouble.of((Double) number);
    }

    private static MessageDigest digest(String algorithm) throws IOException {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IOException("this Java lacks " + algorithm, e);
        }
    }
}
