package org.orrery.replay.record;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.component.Context;
import org.orrery.component.InstanceView;
import org.orrery.component.Socket;
import org.orrery.component.SocketHandler;
import org.orrery.component.SocketSpec;
import org.orrery.component.SystemView;
import org.orrery.component.TextLog;
import org.orrery.file.Folder;
import org.orrery.model.EventDefinition;
import org.orrery.model.InstanceSpec;
import org.orrery.model.OutputDefinition;
import org.orrery.model.Role;
import org.orrery.parameter.ParameterBank;
import org.orrery.parameter.ParameterKeeper;
import org.orrery.replay.tape.Service;
import org.orrery.replay.tape.Site;
import org.orrery.runtime.Engine;

/** Notes what a component reads from its context and does through it. What cannot be noted ends the track. */
final class TappedContext implements Context {
    private final Context real;
    private final Track track;
    private final InstanceView self;
    private final SystemView system;
    private final BufferSpace buffers;
    private final TextLog console;
    private final Errand time;
    private final Errand hostTime;
    private final Errand nanoTime;
    private final Errand cpuNanos;
    private final Errand setAlarm;
    private final Errand cancelAlarm;
    private final Errand dispatch;
    private final Map<String, Errand> connections = new HashMap<>();
    private final Map<String, Errand> throttles = new HashMap<>();

    TappedContext(Context real, Track track, Engine engine) {
        this.real = real;
        this.track = track;
        self = new TappedView(real.self(), track);
        system = new TappedSystem(real.system(), track, engine);
        buffers = new TappedBuffers(real.buffers(), track);
        console = new TappedLog(real.console(), track, "console");
        time = Errand.reading(track, Service.TIME.site(), real::time);
        hostTime = Errand.reading(track, Service.HOST_TIME.site(), real::hostTime);
        nanoTime = Errand.reading(track, Service.NANO_TIME.site(), real::nanoTime);
        cpuNanos = Errand.reading(track, Service.CPU_NANOS.site(), real::cpuNanos);
        setAlarm = new Errand(track, Service.SET_ALARM.site(), (deadline, unused) -> {
            real.setAlarm(deadline);
            return 0;
        });
        cancelAlarm = Errand.action(track, Service.CANCEL_ALARM.site(), real::cancelAlarm);
        dispatch = new Errand(track, Service.DISPATCH.site(), (limit, unused) -> real.dispatch((int) limit));
        InstanceSpec spec = track.spec();
        for (OutputDefinition output : spec.component().outputs()) {
            if (spec.count(output) > 0) {
                Site site = Service.IS_CONNECTED.about(output.name(), 0);
                LongSupplier connected = () -> Errand.bit(real.isConnected(output.name()));
                track.hold(site, connected);
                Errand errand = Errand.reading(track, site, connected);
                connections.put(output.name(), errand);
                if (output.role() != Role.NONE) {
                    connections.putIfAbsent(output.role().usualName(), errand);
                }
            }
        }
        for (EventDefinition event : spec.component().events()) {
            Site site = Service.CLEAR_THROTTLE.about(event.name(), 0);
            throttles.put(event.name(), Errand.action(track, site, () -> real.clearThrottle(event.name())));
        }
    }

    @Override
    public InstanceView self() {
        return self;
    }

    @Override
    public SystemView system() {
        return system;
    }

    @Override
    public long time() {
        return time.ask();
    }

    @Override
    public long hostTime() {
        return hostTime.ask();
    }

    @Override
    public long nanoTime() {
        return nanoTime.ask();
    }

    @Override
    public long cpuNanos() {
        return cpuNanos.ask();
    }

    @Override
    public void setAlarm(long deadlineNanos) {
        setAlarm.ask(deadlineNanos, 0);
    }

    @Override
    public void cancelAlarm() {
        cancelAlarm.ask();
    }

    @Override
    public int dispatch(int limit) {
        return (int) dispatch.ask(limit, 0);
    }

    @Override
    public boolean isConnected(String output) {
        Errand known = connections.get(output);
        return known == null ? real.isConnected(output) : known.ask() != 0;
    }

    @Override
    public int inputSize(String input) {
        return real.inputSize(input);
    }

    @Override
    public BufferSpace buffers() {
        return buffers;
    }

    @Override
    public BufferPool reservePool(List<BufferPool.Bin> bins) {
        return new TappedPool(real.reservePool(bins), track);
    }

    @Override
    public int commandIdBase() {
        return real.commandIdBase();
    }

    @Override
    public void clearThrottle(String event) {
        Errand known = throttles.get(event);
        if (known == null) {
            real.clearThrottle(event);
        } else {
            known.ask();
        }
    }

    @Override
    public Folder files() {
        track.mark("it uses files, which are not recorded");
        return real.files();
    }

    @Override
    public Folder data() {
        track.mark("it uses files, which are not recorded");
        return real.data();
    }

    @Override
    public TextLog log(String fileName, long maxBytes) {
        return new TappedLog(real.log(fileName, maxBytes), track, fileName);
    }

    @Override
    public Socket socket(SocketSpec spec, SocketHandler handler) {
        throw refuse("it has a socket, which is not recorded");
    }

    @Override
    public ParameterBank keepParameters(ParameterKeeper keeper) {
        throw refuse("it keeps the parameters of other instances, which are not recorded");
    }

    @Override
    public TextLog console() {
        return console;
    }

    /** Only a constructor may ask for these, so the predecessor goes on untouched. */
    private IllegalStateException refuse(String cause) {
        track.mark(cause);
        return new IllegalStateException(cause);
    }
}
