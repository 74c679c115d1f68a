package org.orrery.model;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.function.Consumer;

/**
 * Works out {@link Dictionary#hash}. A number goes in as eight bytes, big-endian, a float as its 64 bits, a text as its
 * length and UTF-8, and a list as its length and elements. Grounds store the result, so none of this may change.
 */
final class DictionaryDigest {
    private final MessageDigest digest;

    private DictionaryDigest() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    static long of(Dictionary dictionary) {
        DictionaryDigest sum = new DictionaryDigest();
        sum.list(dictionary.commands().all(), sum::entry);
        sum.list(dictionary.events().all(), sum::entry);
        sum.list(dictionary.channels().all(), sum::entry);
        for (ParameterEntry parameter : dictionary.parameters()) {
            sum.text(parameter.name());
            sum.text(parameter.definition().defaultText());
        }
        return Integer.toUnsignedLong(ByteBuffer.wrap(sum.digest.digest()).getInt());
    }

    private void entry(Entry<?> entry) {
        number(entry.id());
        text(entry.name());
        type(entry.definition().type());
        if (entry.definition() instanceof EventDefinition event) {
            text(event.severity().name());
            text(event.format());
        } else if (entry.definition() instanceof ChannelDefinition channel) {
            text(channel.unit());
            real(channel.limits().criticalBelow());
            real(channel.limits().warnBelow());
            real(channel.limits().warnAbove());
            real(channel.limits().criticalAbove());
        }
    }

    private void type(Type type) {
        text(type.getClass().getSimpleName());
        number(type.maxSize());
        if (type instanceof Type.Int integer) {
            number(integer.signed() ? 1 : 0);
            number(integer.min());
            number(integer.max());
        } else if (type instanceof Type.Real real) {
            real(real.min());
            real(real.max());
        } else if (type instanceof Type.Choice choice) {
            text(choice.name());
            list(choice.literals(), this::text);
        } else if (type instanceof Type.Array array) {
            number(array.length());
            type(array.element());
        } else if (type instanceof Type.Struct struct) {
            text(struct.name());
            list(struct.fields(), field -> {
                text(field.name());
                type(field.type());
            });
        }
    }

    private <T> void list(List<T> elements, Consumer<T> each) {
        number(elements.size());
        elements.forEach(each);
    }

    private void text(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        number(bytes.length);
        digest.update(bytes);
    }

    private void real(double value) {
        number(Double.doubleToLongBits(value));
    }

    private void number(long value) {
        digest.update(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
    }
}
