package org.orrery.itests.subjects;

import org.orrery.comms.UplinkSink;
import org.orrery.component.CommandStatus;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.packed.Bytes;

/** A source of commands that, unlike the standard ones, never waits for a response. */
@Passive
public final class Flooder {
    interface Outputs {
        @Output
        CommandSink commands();
    }

    private final Outputs out;
    private volatile int sourceId = CommandSink.NO_SOURCE;

    Flooder(Outputs out) {
        this.out = out;
    }

    /** Sends a command to the router at once, under its own source id. */
    @Input(type = UplinkSink.class, kind = Kind.SYNC)
    void orders(int tag, int id, Bytes arguments) {
        out.commands().command(sourceId, id, arguments);
    }

    @Input(type = ResponseSink.class, kind = Kind.SYNC)
    void responses(int source, int registration, int commandId, CommandStatus status) {
        if (status == CommandStatus.REGISTER_SOURCE) {
            sourceId = source;
        }
    }
}
