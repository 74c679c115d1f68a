package org.orrery.runtime;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.component.CommandStatus;
import org.orrery.component.Kind;
import org.orrery.component.OnInvalidCommand;
import org.orrery.connector.CommandSink;
import org.orrery.connector.Incident;
import org.orrery.connector.ResponseSink;
import org.orrery.glue.Host;
import org.orrery.model.CommandDefinition;
import org.orrery.model.InputDefinition;
import org.orrery.model.InstanceSpec;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.gate.Frame;
import org.orrery.runtime.gate.Strand;
import org.orrery.value.ArgumentCheck;

/**
 * The commands input of an instance. It checks each command, runs it here or from the queue as its kind says, and sends
 * the one response. A command that it refuses gets none: the sender is told, and answers.
 */
final class CommandSlot extends InputSlot<CommandSink> {
    private static final int SOURCE_AT = 0;
    private static final int ID_AT = 2;
    private static final int HEADER_SIZE = 5;

    private final int maxSize;
    private volatile CommandTable table;
    private volatile boolean hasCode;
    private volatile int registration;

    CommandSlot(Instance owner, InstanceSpec spec, InputDefinition definition) {
        super(owner, spec, definition, 0);
        maxSize = spec.component().messageSize(definition, owner.engine().sizes());
        table = CommandTable.of(spec);
    }

    static int idOf(Bytes message) {
        return message.u16(ID_AT);
    }

    @Override
    public boolean takesMessages() {
        return true;
    }

    @Override
    public boolean offer(Packer packed, boolean waits) {
        Bytes message = packed.packed();
        int id = idOf(message);
        CommandTable commands = table;
        CommandDefinition command = commands.byId(id);
        if (message.length() > maxSize) {
            return refuse(message);
        }
        Interlocks.Verdict verdict = owner.engine().lineup().interlocks().ask(message.u16(SOURCE_AT), id);
        if (verdict != Interlocks.Verdict.PERMITTED) {
            return verdict == Interlocks.Verdict.FORBIDDEN ? fail(message) : refuse(message);
        } else if (command != null && command.kind() == Kind.ASYNC) {
            return enqueue(message, command.priority(), false, waits);
        } else if (id == CommandSink.REGISTER_COMMANDS) {
            // A queued component might not dispatch until the system is ready, which waits for its registration.
            return commands.hasThreadAndQueue()
                    ? enqueue(message, definition().priority(), true, false)
                    : runHere(message);
        } else if (command == null && definition().kind() == Kind.ASYNC) {
            return enqueue(message, definition().priority(), false, waits);
        }
        return runHere(message);
    }

    @Override
    void deliver(Strand strand, Bytes message) {
        int source = message.u16(SOURCE_AT);
        int id = idOf(message);
        Unpacker in = strand.frame().unpacker(message);
        in.skip(HEADER_SIZE);
        Bytes arguments = in.raw(in.remaining());
        if (id == CommandSink.REGISTER_COMMANDS && arguments.length() == Short.BYTES) {
            register(source, arguments.u16(0));
        } else {
            CommandStatus status = execute(strand.frame(), message, arguments);
            if (status != null) {
                owner.standard().answers().respond(source, registration, id, status);
            }
        }
    }

    @Override
    void discard(Bytes message) {
        int id = idOf(message);
        if (id != CommandSink.REGISTER_COMMANDS) {
            owner.standard().answers().respond(message.u16(SOURCE_AT), registration, id, CommandStatus.DROPPED);
        }
    }

    @Override
    void release() {
        super.release();
        hasCode = false;
        table = CommandTable.of(owner.spec());
    }

    void setTable(CommandTable commands) {
        table = commands;
        hasCode = true;
    }

    @Override
    boolean runHere(Bytes message) {
        Strand strand = Strand.current();
        if (!owner.enter(strand, label())) {
            return refuse(message);
        }
        try {
            if (hasCode) {
                deliver(strand, message);
            }
            return hasCode;
        } finally {
            strand.exit();
        }
    }

    /** Answers a command without running it. */
    private boolean fail(Bytes message) {
        Strand strand = Strand.current();
        if (!owner.enter(strand, label())) {
            return refuse(message);
        }
        try {
            owner.standard()
                    .answers()
                    .respond(message.u16(SOURCE_AT), registration, idOf(message), CommandStatus.FAILURE);
            return true;
        } finally {
            strand.exit();
        }
    }

    /** Waits for room at the router, since a registration that was lost would leave a command without a route. */
    private void register(int source, int registrationId) {
        registration = registrationId;
        ResponseSink router = owner.standard().responses().waiting();
        for (int id : table.ids()) {
            router.respond(CommandSink.NO_SOURCE, registrationId, id, CommandStatus.REGISTER);
        }
        router.respond(source, registrationId, CommandSink.REGISTER_COMMANDS, CommandStatus.REGISTER);
    }

    /** Gives null for a command that has been passed to the keeper of parameters, who answers it. */
    private @Nullable CommandStatus execute(Frame frame, Bytes message, Bytes arguments) {
        int id = idOf(message);
        CommandDefinition own = table.byId(id);
        CommandDefinition command = own != null ? own : ParameterCommands.keptBy(owner, id);
        if (command == null) {
            if (!ownHandlerTakes(id, OnInvalidCommand.UNKNOWN_ID, id)) {
                reportInvalid(definition().name(), id, "no command has this id");
            }
            return CommandStatus.ID_ERROR;
        }

        ArgumentCheck check = frame.check();
        CommandStatus verdict = check.check(command.type(), arguments);
        if (verdict != CommandStatus.SUCCESS) {
            if (!ownHandlerTakes(id, check.errantField(), check.errantValue())) {
                reportInvalid(command.name(), id, check.explain(command.type()));
            }
            return verdict;
        } else if (own != null && table.isOfAParameter(own)) {
            return ParameterCommands.forward(owner, own, message);
        }
        // An async command has the lock already, unless it was sync when it was sent.
        boolean guarded = command.kind() != Kind.SYNC;
        if (guarded && !lockFor(command)) {
            return CommandStatus.DROPPED;
        }
        try {
            strike(command.name());
            return outcome(
                    own == null
                            ? ParameterCommands.run(owner, id, arguments)
                            : table.handlerOf(own).apply(frame.unpacker(arguments)));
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
        if (status == null
                || status == CommandStatus.REGISTER
                || status == CommandStatus.REGISTER_SOURCE
                || status == CommandStatus.NO_RESPONSE) {
            throw new IllegalStateException(
                    "the handler returned " + status + ", which is not the outcome of a command");
        }
        return status;
    }

    private void reportInvalid(String name, int id, String detail) {
        owner.engine().incidents().report(Incident.INVALID_COMMAND, owner.name(), name, detail, id);
    }

    /** False if the component leaves it to the framework to report an invalid command. */
    private boolean ownHandlerTakes(int id, int field, long value) {
        Optional<Host.InvalidCommandHandler> own = table.invalidHandler();
        if (own.isEmpty()) {
            return false;
        }
        try {
            own.get().invalid(id, field, value);
        } catch (Throwable fault) {
            failed(fault);
        }
        return true;
    }
}
