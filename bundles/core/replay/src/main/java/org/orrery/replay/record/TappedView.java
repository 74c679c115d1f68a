package org.orrery.replay.record;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.orrery.component.InstanceView;
import org.orrery.model.InstanceSpec;
import org.orrery.replay.tape.Service;

/** Notes the figures that a component reads of itself, or of another instance. */
final class TappedView extends FigureView {
    private final InstanceView real;
    private final Map<Service, Errand> errands = new EnumMap<>(Service.class);

    TappedView(InstanceView real, Track track) {
        this.real = real;
        Map<Service, LongSupplier> figures = Map.ofEntries(
                Map.entry(Service.IS_RUNNING, () -> Errand.bit(real.isRunning())),
                Map.entry(Service.THREAD_CPU_NANOS, real::cpuNanos),
                Map.entry(Service.FAULTS, real::faults),
                Map.entry(Service.RESTARTS, real::restarts),
                Map.entry(Service.REFUSED_SENDS, real::refusedSends),
                Map.entry(Service.THROTTLED_EVENTS, real::throttledEvents),
                Map.entry(Service.PING, real::ping),
                Map.entry(Service.QUEUE_CAPACITY, () -> real.queue().capacity()),
                Map.entry(Service.QUEUE_USED, () -> real.queue().usedBytes()),
                Map.entry(Service.QUEUE_PEAK, () -> real.queue().peakBytes()),
                Map.entry(Service.QUEUE_WAITING, () -> real.queue().waiting()),
                Map.entry(Service.QUEUE_ACCEPTED, () -> real.queue().accepted()),
                Map.entry(Service.QUEUE_DELIVERED, () -> real.queue().delivered()),
                Map.entry(Service.QUEUE_REFUSED, () -> real.queue().refused()),
                Map.entry(Service.QUEUE_MERGED, () -> real.queue().merged()),
                Map.entry(Service.QUEUE_DISCARDED, () -> real.queue().discarded()));
        figures.forEach((service, figure) ->
                errands.put(service, Errand.reading(track, service.about(real.name(), 0), figure)));
    }

    @Override
    public InstanceSpec spec() {
        return real.spec();
    }

    @Override
    protected long read(Service figure) {
        return requireNonNull(errands.get(figure)).ask();
    }
}
