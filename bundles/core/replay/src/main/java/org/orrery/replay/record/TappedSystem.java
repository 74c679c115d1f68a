package org.orrery.replay.record;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orrery.component.InstanceView;
import org.orrery.component.SystemView;
import org.orrery.model.Dictionary;
import org.orrery.model.InstanceSpec;
import org.orrery.replay.tape.Service;
import org.orrery.runtime.Engine;

/** Notes what a component reads of the system. The header has the dictionary and the instances, as they were at the start. */
final class TappedSystem implements SystemView {
    /** The system's list of instances, and the one that the component is given for it. */
    private record Views(List<InstanceView> real, List<InstanceView> tapped) {}

    private final SystemView real;
    private final Track track;
    private final long dictionaryHash;
    private final List<InstanceSpec> specs;
    private final Errand heapUsed;
    private final Errand heapMax;
    private final Errand pauses;
    private final Errand pauseMillis;
    private volatile @Nullable Views views;

    /** It looks at the engine, since what a constructor reads through its own view has consequences in a swap. */
    TappedSystem(SystemView real, Track track, Engine engine) {
        this.real = real;
        this.track = track;
        dictionaryHash = engine.dictionary().hash();
        specs = specsOf(engine.instances());
        heapUsed = Errand.reading(track, Service.HEAP_USED.site(), real::heapUsedBytes);
        heapMax = Errand.reading(track, Service.HEAP_MAX.site(), real::heapMaxBytes);
        pauses = Errand.reading(track, Service.GC_PAUSES.site(), real::gcPauses);
        pauseMillis = Errand.reading(track, Service.GC_PAUSE_MILLIS.site(), real::gcPauseMillis);
    }

    @Override
    public Dictionary dictionary() {
        Dictionary now = real.dictionary();
        if (now.hash() != dictionaryHash) {
            track.mark("it read the dictionary, which an update had changed");
        }
        return now;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public List<InstanceView> instances() {
        List<InstanceView> now = real.instances();
        Views known = views;
        if (known == null || known.real() != now) {
            List<InstanceView> tapped = now;
            if (!specsOf(now).equals(specs)) {
                track.mark("it read the list of instances, which an update had changed");
            } else if (known == null) {
                tapped = now.stream()
                        .<InstanceView>map(view -> new TappedView(view, track))
                        .toList();
            } else {
                tapped = known.tapped();
            }
            known = new Views(now, tapped);
            views = known;
        }
        return known.tapped();
    }

    @Override
    public long heapUsedBytes() {
        return heapUsed.ask();
    }

    @Override
    public long heapMaxBytes() {
        return heapMax.ask();
    }

    @Override
    public long gcPauses() {
        return pauses.ask();
    }

    @Override
    public long gcPauseMillis() {
        return pauseMillis.ask();
    }

    private static List<InstanceSpec> specsOf(List<InstanceView> instances) {
        return instances.stream().map(InstanceView::spec).toList();
    }
}
