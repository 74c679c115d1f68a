package org.orrery.glue;

import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.orrery.component.Admission;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Current;
import org.orrery.packed.Unpacker;
import org.osgi.annotation.versioning.ProviderType;

/** The runtime's side of an instance that is being constructed. Connectors go by their names in the descriptor. */
@ProviderType
public interface Host extends OutputHost {
    Context context();

    /** Gives an input its handler, for each index. */
    <T> void input(String input, ConnectorType<T> type, IntFunction<T> handlers);

    <T> void beforeQueue(String input, ConnectorType<T> type, IntFunction<T> hooks);

    /** Passes on what a pre-message hook has just decided, on this thread. */
    void admit(Admission admission);

    <T> void onInputDrop(String input, ConnectorType<T> type, IntFunction<T> handlers);

    <T> void onOutputDrop(String output, ConnectorType<T> type, IntFunction<T> handlers);

    void onConnect(String output, IntConsumer handler);

    /** Gives a command its handler, which reads arguments that have been checked. */
    void command(String name, Function<Unpacker, CommandStatus> handler);

    void onInvalidCommand(InvalidCommandHandler handler);

    void onSetUp(Runnable handler);

    void onTearDown(Runnable handler);

    void onResume(Runnable handler);

    void onRetire(Runnable handler);

    void onAlarm(Runnable handler);

    /** Gives the component its parameters. The reader makes their record from all of their values, packed end to end. */
    <P extends Record> Current<P> parameters(Function<Unpacker, P> reader);

    void onParameterChange(Runnable handler);

    /** See {@link org.orrery.component.OnInvalidCommand}. */
    @FunctionalInterface
    interface InvalidCommandHandler {
        void invalid(int id, int field, long value);
    }
}
