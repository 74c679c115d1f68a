package org.orrery.itests.handwritten;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.orrery.component.ServiceProperties;
import org.orrery.connector.Tick;
import org.osgi.service.component.annotations.Component;

/** A member of a rate group. It tells whoever asks how many ticks it has had. */
@Component(property = {ServiceProperties.INSTANCE + "=legacy", ServiceProperties.NAME + "=tick"})
public final class LegacyMember implements Tick, LongSupplier {
    private final AtomicLong ticks = new AtomicLong();

    @Override
    public void tick(long time, int count) {
        ticks.incrementAndGet();
    }

    @Override
    public long getAsLong() {
        return ticks.get();
    }
}
