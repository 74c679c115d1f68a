package org.orrery.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orrery.component.CommandStatus;
import org.orrery.component.Kind;
import org.orrery.component.OnInvalidCommand;
import org.orrery.connector.CommandSink;
import org.orrery.connector.CommandSink_Connector;
import org.orrery.connector.Incident;
import org.orrery.connector.ResponseSink;
import org.orrery.glue.Host;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Execution;
import org.orrery.model.InputDefinition;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.gate.Frame;
import org.orrery.runtime.gate.Strand;
import org.orrery.runtime.queue.Mailbox;
import org.orrery.value.ArgumentCheck;

/**
 * The commands input of an instance. It checks each command, runs it here or from the queue as its kind says, and sends
 * the one response. A command that it refuses gets none: the sender is told, and answers.
 */
final class CommandSlot extends InputSlot<CommandSink> {
    private static final int SOURCE_AT = 0;
    private static final int ID_AT = 2;
    private static final int HEADER_SIZE = 5;

    private final CommandDefinition[] commands;
    private final int[] ids;
    private final List<@Nullable Function<Unpacker, CommandStatus>> handlers = new ArrayList<>();
    private final int maxSize;
    private final boolean hasThreadAndQueue;
    private Host.@Nullable InvalidCommandHandler invalidHandler;
    private volatile int registration;

    CommandSlot(Instance owner, InputDefinition definition, int lane) {
        super(owner, definition, 0, lane);
        ComponentDescriptor component = owner.spec().component();
        commands = component.commands().stream()
                .sorted(Comparator.comparingInt(CommandDefinition::localId))
                .toArray(CommandDefinition[]::new);
        ids = Arrays.stream(commands)
                .mapToInt(command -> owner.spec().ids().command() + command.localId())
                .toArray();
        handlers.addAll(Collections.nCopies(commands.length, null));
        maxSize = component.messageSize(definition, owner.engine().dictionary().buffers());
        hasThreadAndQueue = component.execution() == Execution.ACTIVE && lane != Mailbox.NONE;
        setType(CommandSink_Connector.TYPE);
    }

    @Override
    public boolean takesMessages() {
        return true;
    }

    @Override
    public boolean offer(Packer packed, boolean waits) {
        Bytes message = packed.packed();
        int id = message.u16(ID_AT);
        int index = Arrays.binarySearch(ids, id);
        if (message.length() > maxSize) {
            return refuse(message);
        } else if (index >= 0 && commands[index].kind() == Kind.ASYNC) {
            return enqueue(message, commands[index].priority(), false, waits);
        } else if (id == CommandSink.REGISTER_COMMANDS) {
            // A queued component might not dispatch until the system is ready, which waits for its registration.
            return hasThreadAndQueue ? enqueue(message, definition.priority(), true, false) : runHere(message);
        } else if (index < 0 && definition.kind() == Kind.ASYNC) {
            return enqueue(message, definition.priority(), false, waits);
        }
        return runHere(message);
    }

    @Override
    void deliver(Strand strand, Bytes message) {
        int source = message.u16(SOURCE_AT);
        int id = message.u16(ID_AT);
        Unpacker in = strand.frame().unpacker(message);
        in.skip(HEADER_SIZE);
        Bytes arguments = in.raw(in.remaining());
        if (id == CommandSink.REGISTER_COMMANDS && arguments.length() == Short.BYTES) {
            register(source, arguments.u16(0));
        } else {
            CommandStatus status = execute(strand.frame(), id, arguments);
            owner.standard().answers().respond(source, registration, id, status);
        }
    }

    @Override
    void discard(Bytes message) {
        int id = message.u16(ID_AT);
        if (id != CommandSink.REGISTER_COMMANDS) {
            owner.standard().answers().respond(message.u16(SOURCE_AT), registration, id, CommandStatus.DROPPED);
        }
    }

    @Override
    Stream<Integer> priorities() {
        return Stream.concat(
                super.priorities(),
                Arrays.stream(commands)
                        .filter(command -> command.kind() == Kind.ASYNC)
                        .map(CommandDefinition::priority));
    }

    @Override
    void release() {
        super.release();
        Collections.fill(handlers, null);
        invalidHandler = null;
    }

    void setCommand(String name, Function<Unpacker, CommandStatus> handler) {
        for (int index = 0; index < commands.length; index++) {
            if (commands[index].name().equals(name)) {
                handlers.set(index, handler);
            }
        }
    }

    void setInvalidHandler(Host.InvalidCommandHandler handler) {
        invalidHandler = handler;
    }

    private boolean runHere(Bytes message) {
        Strand strand = Strand.current();
        if (!owner.enter(strand, definition.name())) {
            return refuse(message);
        }
        try {
            deliver(strand, message);
            return true;
        } finally {
            strand.exit();
        }
    }

    /** Waits for room at the router, since a registration that was lost would leave a command without a route. */
    private void register(int source, int registrationId) {
        registration = registrationId;
        ResponseSink router = owner.standard().responses().waiting();
        for (int id : ids) {
            router.respond(CommandSink.NO_SOURCE, registrationId, id, CommandStatus.REGISTER);
        }
        router.respond(source, registrationId, CommandSink.REGISTER_COMMANDS, CommandStatus.REGISTER);
    }

    private CommandStatus execute(Frame frame, int id, Bytes arguments) {
        int index = Arrays.binarySearch(ids, id);
        if (index < 0) {
            invalid(definition.name(), id, OnInvalidCommand.UNKNOWN_ID, id);
            return CommandStatus.ID_ERROR;
        }
        CommandDefinition command = commands[index];
        ArgumentCheck check = frame.check();
        CommandStatus verdict = check.check(command.type(), arguments);
        if (verdict != CommandStatus.SUCCESS) {
            invalid(command.name(), id, check.errantField(), check.errantValue());
            return verdict;
        }
        boolean guarded = command.kind() == Kind.GUARDED;
        if (guarded && !lockFor(command)) {
            return CommandStatus.DROPPED;
        }
        try {
            Function<Unpacker, CommandStatus> handler = requireNonNull(handlers.get(index));
            return outcome(handler.apply(frame.unpacker(arguments)));
        } catch (Throwable fault) {
            owner.failed(command.name(), fault);
            return CommandStatus.FAILURE;
        } finally {
            if (guarded) {
                owner.guard().unlock();
            }
        }
    }

    /** This is usually the router's thread, and a target that is stuck must not take all commanding with it. */
    private boolean lockFor(CommandDefinition command) {
        boolean locked = owner.guard()
                .tryLock(Strand.current(), owner.engine().platform().stallNanos());
        if (!locked) {
            owner.engine()
                    .incidents()
                    .report(
                            Incident.STALLED,
                            owner.name(),
                            command.name(),
                            "it was dropped, as another handler is keeping the lock",
                            0);
        }
        return locked;
    }

    private static CommandStatus outcome(@Nullable CommandStatus status) {
        if (status == null || status == CommandStatus.REGISTER || status == CommandStatus.REGISTER_SOURCE) {
            throw new IllegalStateException(
                    "the handler returned " + status + ", which is not the outcome of a command");
        }
        return status;
    }

    private void invalid(String name, int id, int field, long value) {
        if (invalidHandler == null) {
            String detail = switch (field) {
                case OnInvalidCommand.UNKNOWN_ID -> "no command has this id";
                case OnInvalidCommand.BAD_LENGTH -> value + " bytes is the wrong length for its arguments";
                default -> "argument " + field + " is out of range (0x" + Long.toHexString(value) + ")";
            };

            owner.engine().incidents().report(Incident.INVALID_COMMAND, owner.name(), name, detail, id);
            return;
        }
        try {
            invalidHandler.invalid(id, field, value);
        } catch (Throwable fault) {
            failed(fault);
        }
    }
}
