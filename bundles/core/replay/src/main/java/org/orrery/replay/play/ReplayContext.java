package org.orrery.replay.play;

import java.util.List;
import java.util.Optional;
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
import org.orrery.model.InstanceSpec;
import org.orrery.model.Port;
import org.orrery.packed.Packer;
import org.orrery.parameter.ParameterBank;
import org.orrery.parameter.ParameterKeeper;
import org.orrery.replay.tape.Entry;
import org.orrery.replay.tape.Header;
import org.orrery.replay.tape.Service;
import org.orrery.replay.tape.Site;

/** A context whose every answer comes from a tape. */
final class ReplayContext implements Context {
    private final InstanceSpec spec;
    private final Outside outside;
    private final ReplaySystem system;
    private final InstanceView self;
    private final BufferSpace buffers;

    ReplayContext(InstanceSpec spec, Header header, Outside outside) {
        this.spec = spec;
        this.outside = outside;
        system = new ReplaySystem(spec, header, outside);
        self = system.viewOf(spec);
        buffers = new ReplayBuffers(outside);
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
        return outside.ask(Service.TIME.site());
    }

    @Override
    public long hostTime() {
        return outside.ask(Service.HOST_TIME.site());
    }

    @Override
    public long nanoTime() {
        return outside.ask(Service.NANO_TIME.site());
    }

    @Override
    public long cpuNanos() {
        return outside.ask(Service.CPU_NANOS.site());
    }

    @Override
    public void setAlarm(long deadlineNanos) {
        outside.ask(Service.SET_ALARM.site(), deadlineNanos, 0);
    }

    @Override
    public void cancelAlarm() {
        outside.ask(Service.CANCEL_ALARM.site());
    }

    @Override
    public int dispatch(int limit) {
        return (int) outside.ask(Service.DISPATCH.site(), limit, 0);
    }

    @Override
    public boolean isConnected(String output) {
        return outside.ask(Service.IS_CONNECTED.about(
                        port(spec.component().output(output), output).name(), 0))
                != 0;
    }

    @Override
    public int inputSize(String input) {
        return spec.count(port(spec.component().input(input), input));
    }

    @Override
    public BufferSpace buffers() {
        return buffers;
    }

    @Override
    public BufferPool reservePool(List<BufferPool.Bin> bins) {
        return new ReplayBuffers.Pool(outside);
    }

    @Override
    public int commandIdBase() {
        return spec.ids().command();
    }

    @Override
    public void clearThrottle(String event) {
        if (spec.component().events().stream().noneMatch(known -> known.name().equals(event))) {
            throw new IllegalArgumentException(spec.name() + " has no event named " + event);
        }
        outside.ask(Service.CLEAR_THROTTLE.about(event, 0));
    }

    @Override
    public Folder files() {
        throw outside.halt("it uses files, which are not recorded");
    }

    @Override
    public Folder data() {
        return files();
    }

    @Override
    public TextLog log(String fileName, long maxBytes) {
        return new Log(outside, Service.LOG.about(fileName, 0));
    }

    @Override
    public Socket socket(SocketSpec socket, SocketHandler handler) {
        throw outside.halt("it has a socket, which is not recorded");
    }

    @Override
    public ParameterBank keepParameters(ParameterKeeper keeper) {
        throw outside.halt("it keeps the parameters of other instances, which are not recorded");
    }

    @Override
    public TextLog console() {
        return log("console", 0);
    }

    private Port port(Optional<? extends Port> found, String name) {
        return found.orElseThrow(() -> new IllegalArgumentException(spec.name() + " has no connector named " + name));
    }

    private record Log(Outside outside, Site site) implements TextLog {
        @Override
        public void append(CharSequence line) {
            Packer text = new Packer(Short.BYTES + 3 * line.length());
            outside.use(
                    site,
                    text.stringCutToFit(line, Entry.MAX_CONTENT - Short.BYTES).packed());
        }

        @Override
        public void flush() {
            // No line waits here.
        }
    }
}
