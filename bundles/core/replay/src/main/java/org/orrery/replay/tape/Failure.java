package org.orrery.replay.tape;

import java.util.Objects;
import org.orrery.model.Names;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;

/** Something that was thrown. A tape holds its text, since its class may be unknown to the reader. */
public record Failure(String className, String message, boolean hasCause) {
    private static final int MAX_TEXT = 1000;

    public static Failure of(Throwable fault) {
        Packer packer = new Packer(Entry.MAX_CONTENT);
        return read(pack(fault, packer).packed());
    }

    /** It allocates nothing, as a {@link org.orrery.component.Refusal} is thrown in steady state. */
    public static Packer pack(Throwable fault, Packer out) {
        return out.stringCutToFit(fault.getClass().getName(), MAX_TEXT)
                .stringCutToFit(Objects.requireNonNullElse(fault.getMessage(), ""), MAX_TEXT)
                .bool(fault.getCause() != null);
    }

    public static Failure read(Bytes content) {
        Unpacker in = new Unpacker().reset(content);
        return new Failure(in.string(MAX_TEXT), in.string(MAX_TEXT), in.bool());
    }

    @Override
    public String toString() {
        return Names.simple(className) + (message.isEmpty() ? "" : ": " + message);
    }
}
