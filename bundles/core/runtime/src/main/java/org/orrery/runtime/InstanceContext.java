package org.orrery.runtime;

import java.util.List;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.component.Context;
import org.orrery.component.InstanceView;
import org.orrery.component.Socket;
import org.orrery.component.SocketHandler;
import org.orrery.component.SocketSpec;
import org.orrery.component.SystemView;
import org.orrery.component.TextLog;
import org.orrery.model.Execution;
import org.orrery.model.Names;
import org.orrery.runtime.platform.Platform;

/** What a component is given to reach its instance and the platform. */
final class InstanceContext implements Context {
    private final Instance instance;

    InstanceContext(Instance instance) {
        this.instance = instance;
    }

    @Override
    public InstanceView self() {
        return instance;
    }

    @Override
    public SystemView system() {
        return instance.engine();
    }

    @Override
    public long time() {
        return instance.standard().time();
    }

    @Override
    public long hostTime() {
        return platform().hostTime();
    }

    @Override
    public long nanoTime() {
        return platform().nanoTime();
    }

    @Override
    public long cpuNanos() {
        return platform().cpuNanos();
    }

    @Override
    public void setAlarm(long deadlineNanos) {
        require(Execution.ACTIVE, "set an alarm");
        instance.inbox().alarm().set(deadlineNanos);
    }

    @Override
    public void cancelAlarm() {
        instance.inbox().alarm().cancel();
    }

    @Override
    public int dispatch(int limit) {
        require(Execution.QUEUED, "dispatch");
        return instance.dispatch(limit);
    }

    @Override
    public boolean isConnected(String output) {
        return instance.slots().outputs(output).get(0).target() != null;
    }

    @Override
    public int inputSize(String input) {
        return instance.slots().inputs(input).size();
    }

    @Override
    public BufferSpace buffers() {
        return instance.engine().buffers();
    }

    @Override
    public BufferPool reservePool(List<BufferPool.Bin> bins) {
        return instance.engine().reservePool(instance.name(), bins);
    }

    @Override
    public int commandIdBase() {
        return instance.spec().ids().command();
    }

    @Override
    public void clearThrottle(String event) {
        instance.standard().event(event).clearThrottle();
    }

    @Override
    public TextLog log(String fileName, long maxBytes) {
        return platform().log(fileName, maxBytes);
    }

    @Override
    public Socket socket(SocketSpec spec, SocketHandler handler) {
        return instance.socket().open(spec, handler);
    }

    @Override
    public TextLog console() {
        return platform().console();
    }

    private Platform platform() {
        return instance.engine().platform();
    }

    private void require(Execution execution, String action) {
        if (instance.spec().component().execution() != execution) {
            throw new IllegalStateException(instance.name() + " cannot " + action + ": only a component marked @"
                    + Names.ground(execution.name()) + " can");
        }
    }
}
