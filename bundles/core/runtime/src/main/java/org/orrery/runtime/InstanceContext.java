package org.orrery.runtime;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferSpace;
import org.orrery.component.Context;
import org.orrery.component.InstanceView;
import org.orrery.component.Kind;
import org.orrery.component.Socket;
import org.orrery.component.SocketHandler;
import org.orrery.component.SocketSpec;
import org.orrery.component.SystemView;
import org.orrery.component.TextLog;
import org.orrery.file.Folder;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Execution;
import org.orrery.model.Names;
import org.orrery.parameter.ParameterBank;
import org.orrery.parameter.ParameterKeeper;
import org.orrery.runtime.platform.Platform;

/** What a component is given to reach its instance and the platform. */
final class InstanceContext implements Context {
    private final Generation generation;
    private final Instance instance;
    private final InstanceView self;
    private OptionalLong deferredAlarm = OptionalLong.empty();
    private @Nullable ParameterKeeper keeper;

    InstanceContext(Generation generation, Instance instance, InstanceView self) {
        this.generation = generation;
        this.instance = instance;
        this.self = self;
    }

    /** Sets the alarm that the constructor asked for while the version before was still running. */
    void setDeferredAlarm() {
        deferredAlarm.ifPresent(instance.inbox().alarm()::set);
    }

    /** What the constructor that has just run gave to {@link #keepParameters}. */
    @Nullable
    ParameterKeeper takeKeeper() {
        ParameterKeeper given = keeper;
        keeper = null;
        return given;
    }

    @Override
    public InstanceView self() {
        return self;
    }

    @Override
    public SystemView system() {
        return generation().outlook();
    }

    @Override
    public long time() {
        return generation().standard().time();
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
        if (generation().isInOffice()) {
            instance.inbox().alarm().set(deadlineNanos);
        } else {
            deferredAlarm = OptionalLong.of(deadlineNanos);
        }
    }

    @Override
    public void cancelAlarm() {
        if (generation().isInOffice()) {
            instance.inbox().alarm().cancel();
        } else {
            deferredAlarm = OptionalLong.empty();
        }
    }

    @Override
    public int dispatch(int limit) {
        require(Execution.QUEUED, "dispatch");
        return generation().isInOffice() ? instance.dispatch(limit) : 0;
    }

    @Override
    public boolean isConnected(String output) {
        return generation().slots().outputs(output).get(0).isBound();
    }

    @Override
    public int inputSize(String input) {
        return generation().slots().inputs(input).size();
    }

    @Override
    public BufferSpace buffers() {
        return instance().engine().buffers();
    }

    @Override
    public BufferPool reservePool(List<BufferPool.Bin> bins) {
        return instance().engine().reservePool(instance.name(), bins);
    }

    @Override
    public int commandIdBase() {
        return self.spec().ids().command();
    }

    @Override
    public void clearThrottle(String event) {
        generation().standard().event(event).clearThrottle();
    }

    @Override
    public Folder files() {
        return platform().storage().of(instance.name()).shared();
    }

    @Override
    public Folder data() {
        return platform().storage().of(instance.name()).own();
    }

    @Override
    public TextLog log(String fileName, long maxBytes) {
        return platform().log(fileName, maxBytes);
    }

    @Override
    public Socket socket(SocketSpec spec, SocketHandler handler) {
        return instance().socket().open(spec, handler);
    }

    @Override
    public ParameterBank keepParameters(ParameterKeeper given) {
        require(Execution.ACTIVE, "keep parameters");
        ComponentDescriptor component = self.spec().component();
        if (!generation().outlook().isConstructing()
                || component.commands().isEmpty()
                || component.inputs().stream().anyMatch(input -> input.kind() != Kind.ASYNC)) {
            throw new IllegalStateException(
                    instance.name()
                            + " can keep parameters only from its constructor, and only if it has commands, and all of its commands and inputs are async");
        }
        keeper = given;
        return instance.engine().bankOf(instance);
    }

    @Override
    public TextLog console() {
        return platform().console();
    }

    private Generation generation() {
        if (generation.isRetired()) {
            throw new IllegalStateException(
                    "this context belongs to a version of " + instance.name() + " that has been replaced");
        }
        return generation;
    }

    private Instance instance() {
        generation();
        return instance;
    }

    private Platform platform() {
        return instance().engine().platform();
    }

    private void require(Execution execution, String action) {
        if (self.spec().component().execution() != execution) {
            throw new IllegalStateException(instance.name() + " cannot " + action + ": only a component marked @"
                    + Names.ground(execution.name()) + " can");
        }
    }
}
