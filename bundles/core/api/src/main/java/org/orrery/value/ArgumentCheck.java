package org.orrery.value;

import org.orrery.component.CommandStatus;
import org.orrery.component.OnInvalidCommand;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Unpacker;

/** Checks the packed arguments of a command, length first and then values, without allocating. One thread at a time. */
public final class ArgumentCheck {
    private final Unpacker in = new Unpacker();
    private boolean ranOut;
    private int fieldsSeen;
    private int errantField;
    private long errantValue;

    /** Gives {@code SUCCESS}, {@code LENGTH_ERROR} or {@code VALIDATION_ERROR}. */
    public CommandStatus check(Type.Struct type, Bytes arguments) {
        in.reset(arguments);
        ranOut = false;
        fieldsSeen = 0;
        errantField = 0;
        walk(type);
        if (ranOut || in.remaining() > 0) {
            errantField = OnInvalidCommand.BAD_LENGTH;
            errantValue = arguments.length();
            return CommandStatus.LENGTH_ERROR;
        }
        return errantField == 0 ? CommandStatus.SUCCESS : CommandStatus.VALIDATION_ERROR;
    }

    /** After a failed check, the first bad field, as {@link OnInvalidCommand} numbers it. */
    public int errantField() {
        return errantField;
    }

    /** Its bits, right-aligned and filled with zeros. For a string or bytes, its length. */
    public long errantValue() {
        return errantValue;
    }

    /**
     * After a check of this type that failed, what was wrong, as in {@code Celsius: 90.0 is not a number
     * from -40 to 85}. This allocates.
     */
    public String explain(Type.Struct type) {
        if (errantField == OnInvalidCommand.BAD_LENGTH) {
            return errantValue + " bytes is the wrong length for its arguments";
        }
        Leaf leaf = Leaf.of(type).get(errantField - 1);
        if (leaf.type() instanceof Type.Text text && errantValue <= text.maxLength()) {
            return leaf.name() + ": the text is not UTF-8";
        }
        return leaf.name() + ": " + errantText(leaf.type()) + " is not " + Literals.describe(leaf.type());
    }

    private String errantText(Type type) {
        if (type instanceof Type.Int integer && integer.signed()) {
            int unused = Long.SIZE - integer.bits();
            return Long.toString(errantValue << unused >> unused);
        } else if (type instanceof Type.Real real) {
            return real.bits() == 32
                    ? Float.toString(Float.intBitsToFloat((int) errantValue))
                    : Double.toString(Double.longBitsToDouble(errantValue));
        } else if (type instanceof Type.Text || type instanceof Type.Blob) {
            return "a value of " + errantValue + " bytes";
        }
        return Long.toUnsignedString(errantValue);
    }

    private void walk(Type type) {
        if (type instanceof Type.Struct struct) {
            for (int i = 0; i < struct.fields().size(); i++) {
                walk(struct.fields().get(i).type());
            }
        } else if (type instanceof Type.Array array) {
            for (int i = 0; i < array.length(); i++) {
                walk(array.element());
            }
        } else if (has(type.minSize())) {
            fieldsSeen++;
            long bits = in.integer(8 * type.minSize(), false);
            if (!allows(type, bits) && errantField == 0) {
                errantField = fieldsSeen;
                errantValue = bits;
            }
        }
    }

    private boolean allows(Type type, long bits) {
        if (type instanceof Type.Int integer) {
            int unused = Long.SIZE - integer.bits();
            return integer.allows(integer.signed() ? bits << unused >> unused : bits);
        } else if (type instanceof Type.Real real) {
            return real.allows(real.bits() == 32 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits));
        } else if (type instanceof Type.Bool) {
            return bits <= 1;
        } else if (type instanceof Type.Choice choice) {
            return bits < choice.literals().size();
        } else if (type instanceof Type.Text text) {
            return has((int) bits) && Utf8.isValid(in.raw((int) bits)) && bits <= text.maxLength();
        } else if (type instanceof Type.Blob blob && has((int) bits)) {
            in.skip((int) bits);
            return bits <= blob.maxLength();
        }
        return true;
    }

    private boolean has(int size) {
        ranOut |= size > in.remaining();
        return !ranOut;
    }
}
