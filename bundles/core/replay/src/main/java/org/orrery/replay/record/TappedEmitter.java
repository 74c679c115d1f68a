package org.orrery.replay.record;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.orrery.component.InstanceView;
import org.orrery.glue.Emitter;
import org.orrery.packed.Packer;
import org.orrery.replay.tape.Site;

/** Notes an event or a channel as the component gave it, before any throttle. */
final class TappedEmitter implements Emitter {
    private final Emitter real;
    private final Track track;
    private final Site site;
    private final Probe plain;
    private final Probe stamped;
    private final Map<String, Emitter> subjects = new ConcurrentHashMap<>();

    TappedEmitter(Emitter real, Track track, Site site) {
        this.real = real;
        this.track = track;
        this.site = site;
        plain = track.probe(site);
        stamped = track.probe(new Site(site.kind(), site.name(), 1, site.subject()));
    }

    @Override
    public Packer begin() {
        return real.begin();
    }

    @Override
    public void send(Packer packed) {
        Packer note = plain.begin();
        if (note != null) {
            plain.called(note.raw(packed.packed()));
        }
        real.send(packed);
    }

    @Override
    public void send(Packer packed, long time) {
        Packer note = stamped.begin();
        if (note != null) {
            stamped.called(note.i64(time).raw(packed.packed()));
        }
        real.send(packed, time);
    }

    @Override
    public Emitter about(InstanceView subject) {
        Emitter known = subjects.get(subject.name());
        if (known == null) {
            known = new TappedEmitter(
                    real.about(subject), track, new Site(site.kind(), site.name(), 0, subject.name()));
            subjects.put(subject.name(), known);
        }
        return known;
    }
}
