package org.orrery.fprime;

import java.util.List;
import java.util.stream.Stream;
import org.orrery.comms.UplinkStage;
import org.orrery.component.Severity;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.model.Field;
import org.orrery.model.Type;
import org.orrery.packed.Packer;

/**
 * The events with which F Prime's command dispatcher answers the ground, under the names that the GDS's test API awaits.
 * Their ids lie above the 16 bits of an assembly's own.
 */
public enum DispatcherEvent {
    DISPATCHED(
            "OpCodeDispatched",
            Severity.COMMAND,
            "Command {x} was dispatched to port {}",
            "A command is about to be routed. The port is always 0."),
    COMPLETED("OpCodeCompleted", Severity.COMMAND, "Command {x} succeeded", "A command has run, and succeeded."),
    ERROR("OpCodeError", Severity.COMMAND, "Command {x} failed: {}", "A command was refused, or ran and failed."),
    INVALID("InvalidCommand", Severity.WARNING_HI, "No command has the opcode {x}", "An opcode is not known."),
    UNANSWERED(
            "OpCodeUnanswered",
            Severity.WARNING_HI,
            "Command {x} was not answered in time. It may have run, or may still run",
            "The link has stopped waiting for the response to a command.");

    /** The instance that the ground takes these to come from. */
    public static final String INSTANCE = "cmdDisp";

    private static final int FIRST_ID = 0x1_0000;

    /** {@code Fw.CmdResponse}, in the order of its values. */
    private enum Response {
        OK,
        INVALID_OPCODE,
        VALIDATION_ERROR,
        FORMAT_ERROR,
        EXECUTION_ERROR,
        BUSY;

        static Type type() {
            return new Type.Choice(
                    "Fw.CmdResponse", Stream.of(values()).map(Enum::name).toList());
        }
    }

    private final String groundName;
    private final Severity severity;
    private final String format;
    private final String description;

    DispatcherEvent(String groundName, Severity severity, String format, String description) {
        this.groundName = groundName;
        this.severity = severity;
        this.format = format;
        this.description = description;
    }

    /** The event as a dictionary lists it. This allocates. */
    public Entry<EventDefinition> entry() {
        Field opcode = new Field("Opcode", Type.Int.of(32, false));
        Type.Struct type = new Type.Struct(
                groundName,
                switch (this) {
                    case DISPATCHED -> List.of(opcode, new Field("port", Type.Int.of(32, true)));
                    case ERROR -> List.of(opcode, new Field("error", Response.type()));
                    case COMPLETED, INVALID, UNANSWERED -> List.of(opcode);
                });
        return new Entry<>(
                FIRST_ID + ordinal(),
                INSTANCE + "." + groundName,
                new EventDefinition(groundName, ordinal(), type, description, severity, format, 0, 0));
    }

    /** Clears the packer and writes the packet of the event that tells of a stage. */
    public static Packer write(Packer to, long time, int opcode, UplinkStage stage) {
        return switch (stage) {
            case DISPATCHED -> DISPATCHED.begin(to, time, opcode).i32(0);
            case SUCCESS -> COMPLETED.begin(to, time, opcode);
            case ID_ERROR -> INVALID.begin(to, time, opcode);
            case NO_RESPONSE -> UNANSWERED.begin(to, time, opcode);
            case FAILURE -> ERROR.begin(to, time, opcode).i8(Response.EXECUTION_ERROR.ordinal());
            case VALIDATION_ERROR -> ERROR.begin(to, time, opcode).i8(Response.VALIDATION_ERROR.ordinal());
            case LENGTH_ERROR -> ERROR.begin(to, time, opcode).i8(Response.FORMAT_ERROR.ordinal());
            case DROPPED -> ERROR.begin(to, time, opcode).i8(Response.BUSY.ordinal());
        };
    }

    private Packer begin(Packer to, long time, int opcode) {
        return Packets.begin(to, Packets.EVENT, FIRST_ID + ordinal(), time).i32(opcode);
    }
}
