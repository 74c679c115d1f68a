package org.orrery.value;

import org.orrery.model.Buffers;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;

/**
 * Makes the parameters of an event fit the assembly's event buffer by cutting its strings, at character boundaries. The
 * earlier strings are served first. It does not allocate, and one thread uses it at a time.
 */
public final class StringCutter {
    private final Unpacker in = new Unpacker();
    private final Packer out = new Packer(Buffers.MAX);
    private final Bytes kept = new Bytes();
    private int spare;

    /** The parameters themselves if they fit, else a shorter copy that holds until the next call. */
    public Bytes fit(Type.Struct type, Bytes parameters, int size) {
        if (parameters.length() <= size) {
            return parameters;
        }
        int withEmptyStrings = cut(type, parameters, 0).length();
        return cut(type, parameters, Math.max(0, size - withEmptyStrings));
    }

    private Bytes cut(Type.Struct type, Bytes parameters, int bytesOfText) {
        in.reset(parameters);
        out.clear();
        spare = bytesOfText;
        copy(type);
        return out.packed();
    }

    private void copy(Type type) {
        if (type instanceof Type.Struct struct) {
            for (int i = 0; i < struct.fields().size(); i++) {
                copy(struct.fields().get(i).type());
            }
        } else if (type instanceof Type.Array array) {
            for (int i = 0; i < array.length(); i++) {
                copy(array.element());
            }
        } else if (type instanceof Type.Text) {
            Bytes text = in.raw(in.u16());
            int length = Math.min(text.length(), spare);
            while (length > 0 && length < text.length() && Utf8.continues(text.u8(length))) {
                length--;
            }
            spare -= length;
            out.i16(length).raw(kept.wrap(text, 0, length));
        } else if (type instanceof Type.Blob blob) {
            out.bytes(in.bytes(blob.maxLength()), blob.maxLength());
        } else {
            out.raw(in.raw(type.maxSize()));
        }
    }
}
