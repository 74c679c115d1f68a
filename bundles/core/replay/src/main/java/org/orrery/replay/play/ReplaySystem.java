package org.orrery.replay.play;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orrery.component.InstanceView;
import org.orrery.component.SystemView;
import org.orrery.model.Dictionary;
import org.orrery.model.InstanceSpec;
import org.orrery.replay.record.FigureView;
import org.orrery.replay.tape.Header;
import org.orrery.replay.tape.Service;

/** The system as a tape's header has it, but for the one instance, which may be a candidate. */
final class ReplaySystem implements SystemView {
    private final Header header;
    private final Outside outside;
    private final List<InstanceSpec> specs;
    private final List<InstanceView> views;
    private @Nullable Dictionary dictionary;

    ReplaySystem(InstanceSpec own, Header header, Outside outside) {
        this.header = header;
        this.outside = outside;
        specs = header.instances().stream()
                .map(spec -> spec.name().equals(own.name()) ? own : spec)
                .toList();
        views = specs.stream()
                .<InstanceView>map(spec -> new View(spec, outside))
                .toList();
    }

    InstanceView viewOf(InstanceSpec spec) {
        return new View(spec, outside);
    }

    @Override
    public Dictionary dictionary() {
        if (dictionary == null) {
            dictionary = new Dictionary(specs, header.buffers());
        }
        return dictionary;
    }

    @Override
    public List<InstanceView> instances() {
        return views;
    }

    @Override
    public long heapUsedBytes() {
        return outside.ask(Service.HEAP_USED.site());
    }

    @Override
    public long heapMaxBytes() {
        return outside.ask(Service.HEAP_MAX.site());
    }

    @Override
    public long gcPauses() {
        return outside.ask(Service.GC_PAUSES.site());
    }

    @Override
    public long gcPauseMillis() {
        return outside.ask(Service.GC_PAUSE_MILLIS.site());
    }

    private static final class View extends FigureView {
        private final InstanceSpec spec;
        private final Outside outside;

        View(InstanceSpec spec, Outside outside) {
            this.spec = spec;
            this.outside = outside;
        }

        @Override
        public InstanceSpec spec() {
            return spec;
        }

        @Override
        protected long read(Service figure) {
            return outside.ask(figure.about(spec.name(), 0));
        }
    }
}
