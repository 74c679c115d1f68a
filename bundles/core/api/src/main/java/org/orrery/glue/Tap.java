package org.orrery.glue;

import org.jspecify.annotations.Nullable;
import org.orrery.packed.Packer;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Is told of the calls that pass one point. For each, one thread calls {@link #begin} and {@link #called}, and then either
 * {@link #result} and {@link #returned}, or {@link #threw}. Other calls may nest in between.
 */
@ProviderType
public interface Tap {
    /** A packer for the arguments. Null means that nothing is to be told of this call. */
    @Nullable
    Packer begin();

    void called(Packer arguments);

    /** A packer for the result. */
    Packer result();

    void returned(Packer result);

    void threw(Throwable fault);

    /** The arguments or the result could not be packed, as one is null or too long. The call goes on. */
    void unfit(RuntimeException cause);
}
