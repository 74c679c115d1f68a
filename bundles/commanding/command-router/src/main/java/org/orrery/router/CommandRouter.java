package org.orrery.router;

import static org.orrery.component.CommandStatus.DROPPED;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.ID_ERROR;
import static org.orrery.component.CommandStatus.REGISTER;
import static org.orrery.component.CommandStatus.REGISTER_SOURCE;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.component.Kind.ASYNC;
import static org.orrery.component.Kind.SYNC;
import static org.orrery.component.Severity.ACTIVITY_HI;
import static org.orrery.component.Severity.COMMAND;
import static org.orrery.component.Severity.WARNING_HI;
import static org.orrery.connector.CommandSink.REGISTER_COMMANDS;

import org.orrery.component.Active;
import org.orrery.component.Admission;
import org.orrery.component.BeforeQueue;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnConnect;
import org.orrery.component.OnDrop;
import org.orrery.component.OnInvalidCommand;
import org.orrery.component.OnResume;
import org.orrery.component.Outlets;
import org.orrery.component.Output;
import org.orrery.component.SetUp;
import org.orrery.component.StandardPorts;
import org.orrery.component.Telemetry;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.packed.Bytes;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.records.CommandHeader;
import org.orrery.records.CommandId;
import org.orrery.records.CommandIdStatus;
import org.orrery.records.CommandResponse;
import org.orrery.records.CommandRouterArg;
import org.orrery.records.InvalidCommandInfo;
import org.orrery.records.PackedU16;

/**
 * Takes each command to the target that registered its id, and the one response back to the command's source.
 *
 * <p>A target's registration id and a source's id are their connector's index plus one. With its first target and first
 * source wired back to itself, the router's own commands test the whole path.
 *
 * <p>The sync input and the drop handlers run on their callers' threads without the lock, and all that they touch is
 * atomic. The only sender that a full queue ever makes wait is one whose registration would otherwise be lost.
 */
@Active
@StandardPorts(
        commands = "Command_T_Recv_Async",
        responses = "Command_Response_T_Send",
        events = "Event_T_Send",
        telemetry = "Data_Product_T_Send",
        time = "Sys_Time_T_Get")
public final class CommandRouter {

    /**
     * The size of the router.
     *
     * @param maxNumberOfCommands how many command ids can be registered, the router's own four among them
     */
    record Settings(@U16 int maxNumberOfCommands) {}

    interface Outputs {
        /** The components that run commands. */
        @Output(name = "Command_T_Send")
        Outlets<CommandSink> targets();

        /** The components that send commands and want the responses. */
        @Output(name = "Command_Response_T_To_Forward_Send")
        Outlets<ResponseSink> sources();

        /** A command has come to be routed. */
        @Event(severity = COMMAND, as = CommandHeader.class, format = "Source {} sent command {x} ({} bytes)")
        void commandReceived(int sourceId, int id, int argBufferLength);

        /** A command's target ran it with success. */
        @Event(severity = COMMAND, as = CommandResponse.class, format = "Source {}, target {}, command {x}: {}")
        void commandExecutionSuccessful(int sourceId, int registrationId, int commandId, CommandStatus status);

        /** A command failed, was rejected or was dropped. */
        @Event(severity = WARNING_HI, as = CommandResponse.class, format = "Source {}, target {}, command {x}: {}")
        void commandExecutionFailure(int sourceId, int registrationId, int commandId, CommandStatus status);

        /** No target has registered a command's id. */
        @Event(
                severity = WARNING_HI,
                as = CommandHeader.class,
                format = "Source {} sent unknown command {x} ({} bytes)")
        void commandIdNotRegistered(int sourceId, int id, int argBufferLength);

        /** A target registered an id that has an owner. The first owner keeps it. */
        @Event(severity = WARNING_HI, as = CommandId.class, format = "Command {x} is already registered")
        void registrationIdConflict(int id);

        /** A command has no route, because the table had no room for it. */
        @Event(severity = WARNING_HI, as = CommandId.class, format = "No room for {x}: raise max-number-of-commands")
        void routerTableFull(int id);

        /** A command's target had a full queue, or has gone. */
        @Event(
                severity = WARNING_HI,
                as = CommandHeader.class,
                format = "Source {} sent command {x} ({} bytes), which its target refused")
        void outgoingCommandDropped(int sourceId, int id, int argBufferLength);

        /** The router's queue had no room for a command to be routed. */
        @Event(severity = WARNING_HI, as = CommandHeader.class, format = "Source {}: no room to route {x} ({} bytes)")
        void incomingCommandDropped(int sourceId, int id, int argBufferLength);

        /** The router's queue had no room for one of its own commands. */
        @Event(severity = WARNING_HI, as = CommandHeader.class, format = "Source {}: no room to run {x} ({} bytes)")
        void noopCommandDropped(int sourceId, int id, int argBufferLength);

        /** The router's queue had no room for a response, or a registration named a target that does not exist. */
        @Event(severity = WARNING_HI, as = CommandResponse.class, format = "Source {}, target {}, command {x}: lost {}")
        void commandResponseDropped(int sourceId, int registrationId, int commandId, CommandStatus status);

        /** Noop has run. */
        @Event(severity = ACTIVITY_HI, format = "Noop received")
        void noopReceived();

        /** Noop_Arg has run. */
        @Event(severity = ACTIVITY_HI, as = CommandRouterArg.class, format = "Noop received with {}")
        void noopArgReceived(int value);

        /** Noop_Response has started its test. */
        @Event(severity = ACTIVITY_HI, format = "Testing the forwarding of responses")
        void noopResponseReceived();

        /** The response to a command that the router sent has come back to it. */
        @Event(
                severity = ACTIVITY_HI,
                as = CommandResponse.class,
                format = "Self-test as source {}: target {} answered {x} with {}")
        void noopResponseForwardingSuccess(int sourceId, int registrationId, int commandId, CommandStatus status);

        /** A response's source had a full queue, or is not there. */
        @Event(
                severity = WARNING_HI,
                as = CommandResponse.class,
                format = "Could not tell source {} that target {} answered {x} with {}")
        void forwardedCommandResponseDropped(int sourceId, int registrationId, int commandId, CommandStatus status);

        /** A response names a source id that the router never gave out, which is a fault of the command's sender. */
        @Event(
                severity = WARNING_HI,
                as = CommandResponse.class,
                format = "No source {} to tell that target {} answered {x} with {}")
        void invalidCommandSourceId(int sourceId, int registrationId, int commandId, CommandStatus status);

        /** One of the router's own commands failed its checks. */
        @Event(
                severity = WARNING_HI,
                as = InvalidCommandInfo.class,
                format = "Command {x} has an invalid field {x}: {}")
        void invalidCommandReceived(int id, int errantFieldNumber, long errantField);

        /** Reset_Data_Products has run. */
        @Event(severity = ACTIVITY_HI, format = "Command counts reset")
        void dataProductsReset();

        /** How many commands have come to be routed. */
        @Telemetry(as = PackedU16.class)
        void commandReceiveCount(int value);

        /** How many commands have succeeded. */
        @Telemetry(as = PackedU16.class)
        void commandSuccessCount(int value);

        /** How many commands have failed, were rejected or were dropped. */
        @Telemetry(as = PackedU16.class)
        void commandFailureCount(int value);

        /** The latest command to come. */
        @Telemetry(as = CommandId.class)
        void lastReceivedCommand(int id);

        /** The latest command to succeed. */
        @Telemetry(as = CommandId.class)
        void lastSuccessfulCommand(int id);

        /** The latest command not to succeed, and why. */
        @Telemetry(as = CommandIdStatus.class)
        void lastFailedCommand(int id, CommandStatus status);

        /** The argument of the latest Noop_Arg. */
        @Telemetry(as = CommandRouterArg.class)
        void noopArgLastValue(int value);
    }

    private static final int NOOP = 0;
    private static final int RESET_DATA_PRODUCTS = 3;
    private static final int FAILING_ARGUMENT = 868;
    private static final Bytes NO_ARGUMENTS = new Bytes();

    /** The registration id in a response that no target gave. */
    private static final int ROUTER = 0;

    private final Outputs out;
    private final Context context;

    private final Targets targets;
    private final Sources sources;
    private final Tally tally;

    CommandRouter(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.context = context;
        targets = new Targets(
                out, settings.maxNumberOfCommands(), context.system().dictionary());
        sources = new Sources(out);
        tally = new Tally(out, context);
    }

    @SetUp
    void setUp() {
        for (int index = 0; index < out.targets().size(); index++) {
            askForCommands(index);
        }
        for (int index = 0; index < out.sources().size(); index++) {
            giveSourceId(index);
        }
    }

    /** An update may have made room in the table. Asking can wait until the pause is over. */
    @OnResume
    void resume() {
        if (targets.hasRoomForAnyTurnedAway()) {
            context.setAlarm(context.nanoTime());
        }
    }

    @OnAlarm
    void useNewRoom() {
        targets.askThoseTurnedAway();
    }

    @OnConnect("targets")
    void askForCommands(int index) {
        targets.ask(index + 1);
    }

    @OnConnect("sources")
    void giveSourceId(int index) {
        if (out.sources().isConnected(index)) {
            out.sources().waiting(index).respond(index + 1, ROUTER, REGISTER_COMMANDS, REGISTER_SOURCE);
        }
    }

    /** Routes a command when its turn in the queue comes. */
    @Input(name = "Command_T_To_Route_Recv_Async", type = CommandSink.class, kind = ASYNC)
    void route(int source, int id, Bytes arguments) {
        routeNow(source, id, arguments);
    }

    /** Routes an urgent command on the caller's thread, ahead of those in the queue. */
    @Input(name = "Command_T_To_Route_Recv_Sync", type = CommandSink.class, kind = SYNC)
    void routeNow(int source, int id, Bytes arguments) {
        out.commandReceived(source, id, arguments.length());
        tally.received(id);

        int target = targets.ownerOf(id);
        if (target == RoutingTable.NOBODY) {
            sources.tellIfWaiting(source, ROUTER, id, ID_ERROR);
            out.commandIdNotRegistered(source, id, arguments.length());
            tally.ended(id, ID_ERROR);
        } else if (out.targets().isConnected(target - 1)) {
            out.targets().get(target - 1).command(source, id, arguments);
        } else {
            targetRefused(target - 1, source, id, arguments);
        }
    }

    /** Takes the targets' registrations, and their responses to commands. */
    @Input(name = "Command_Response_T_Recv_Async", type = ResponseSink.class, kind = ASYNC)
    void response(int source, int target, int id, CommandStatus status) {
        if (status == REGISTER && id != REGISTER_COMMANDS) {
            targets.register(source, target, id);
        } else if (isOutcome(status)) {
            conclude(source, target, id, status);
        }
    }

    /** A loopback is noted at once, since a drop handler may have a response for it before the queue gets this far. */
    @BeforeQueue("response")
    Admission admit(int source, int target, int id, CommandStatus status) {
        if (status == REGISTER_SOURCE) {
            sources.addLoopback(source);
        }
        return isOutcome(status) ? Admission.ORDINARY : Admission.CONTROL;
    }

    @OnDrop("route")
    void commandDropped(int source, int id, Bytes arguments) {
        conclude(source, ROUTER, id, DROPPED);
        out.incomingCommandDropped(source, id, arguments.length());
    }

    @OnDrop("response")
    void responseDropped(int source, int target, int id, CommandStatus status) {
        if (isOutcome(status)) {
            conclude(source, target, id, DROPPED);
        }
        out.commandResponseDropped(source, target, id, status);
    }

    @OnDrop(OnDrop.COMMANDS)
    void ownCommandDropped(int source, int id, Bytes arguments) {
        out.noopCommandDropped(source, id, arguments.length());
    }

    @OnDrop("targets")
    void targetRefused(int index, int source, int id, Bytes arguments) {
        if (id == REGISTER_COMMANDS) {
            // That id is never routed, so this is askForCommands, which holds the lock.
            targets.requestWasRefused(index + 1);
        } else {
            conclude(source, index + 1, id, DROPPED);
        }
        out.outgoingCommandDropped(source, id, arguments.length());
    }

    @OnDrop("sources")
    void sourceRefused(int index, int source, int target, int id, CommandStatus status) {
        out.forwardedCommandResponseDropped(source, target, id, status);
    }

    /** Raises an event and does nothing else, to show that commands get through. */
    @Command(kind = ASYNC, id = NOOP)
    void noop() {
        out.noopReceived();
    }

    /**
     * Shows that arguments get through and are checked.
     *
     * @param value 868 makes the command fail, to show that failures are reported
     */
    @Command(kind = ASYNC)
    CommandStatus noopArg(@U32 @Range(max = 999) int value) {
        out.noopArgReceived(value);
        out.noopArgLastValue(value);
        return value == FAILING_ARGUMENT ? FAILURE : SUCCESS;
    }

    /** Shows that responses find their source: the router sends itself a Noop, and reports the response. */
    @Command(kind = ASYNC)
    void noopResponse() {
        out.noopResponseReceived();
        routeNow(sources.own(), context.commandIdBase() + NOOP, NO_ARGUMENTS);
    }

    /** Sets every count and every other data product to zero. This command's own outcome is not counted. */
    @Command(kind = ASYNC, id = RESET_DATA_PRODUCTS)
    void resetDataProducts() {
        tally.reset();
        out.noopArgLastValue(0);
        out.dataProductsReset();
    }

    @OnInvalidCommand
    void invalidCommand(int id, int field, long value) {
        out.invalidCommandReceived(id, field, value);
    }

    private static boolean isOutcome(CommandStatus status) {
        return status != REGISTER && status != REGISTER_SOURCE;
    }

    /** Tells a command's outcome to its source, and then to the operator. */
    private void conclude(int source, int target, int id, CommandStatus status) {
        sources.forward(source, target, id, status);
        if (status == SUCCESS) {
            out.commandExecutionSuccessful(source, target, id, status);
        } else {
            out.commandExecutionFailure(source, target, id, status);
        }
        if (id != context.commandIdBase() + RESET_DATA_PRODUCTS) {
            tally.ended(id, status);
        }
    }
}
