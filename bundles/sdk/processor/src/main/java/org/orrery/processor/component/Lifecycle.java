package org.orrery.processor.component;

import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.List;
import org.orrery.component.Command;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnInvalidCommand;
import org.orrery.component.OnParameterChange;
import org.orrery.component.OnResume;
import org.orrery.component.OnRetire;
import org.orrery.component.SetUp;
import org.orrery.component.TearDown;
import org.orrery.model.Execution;
import org.orrery.processor.component.Callback.Occasion;

/** Reads the callbacks that belong to no connector. */
final class Lifecycle {
    private Lifecycle() {}

    static List<Callback> readAll(ComponentClass component) {
        List<Callback> callbacks = new ArrayList<>();
        callbacks.addAll(component.readHandlers(SetUp.class, (handler, declared) -> {
            handler.requireVoid("SetUp");
            return callback(Occasion.SET_UP, "onSetUp", handler);
        }));
        callbacks.addAll(component.readHandlers(TearDown.class, (handler, declared) -> {
            handler.requireVoid("TearDown");
            return callback(Occasion.TEAR_DOWN, "onTearDown", handler);
        }));
        callbacks.addAll(component.readHandlers(OnResume.class, (handler, declared) -> {
            handler.requireVoid("OnResume");
            return callback(Occasion.RESUME, "onResume", handler);
        }));
        callbacks.addAll(component.readHandlers(OnRetire.class, (handler, declared) -> {
            handler.requireVoid("OnRetire");
            return callback(Occasion.RETIRE, "onRetire", handler);
        }));
        callbacks.addAll(component.readHandlers(OnAlarm.class, (handler, declared) -> alarm(component, handler)));
        callbacks.addAll(component.readHandlers(
                OnInvalidCommand.class, (handler, declared) -> invalidCommand(component, handler)));
        callbacks.addAll(component.readHandlers(OnParameterChange.class, (handler, declared) -> {
            if (component.parameters().isEmpty()) {
                throw handler.problem("would never run, as " + component.name()
                        + " has no record Parameters. Remove @OnParameterChange");
            }
            handler.requireVoid("OnParameterChange");
            return callback(Occasion.PARAMETER_CHANGE, "onParameterChange", handler);
        }));
        return callbacks;
    }

    private static Callback alarm(ComponentClass component, Handler handler) {
        if (component.execution() != Execution.ACTIVE) {
            throw handler.problem("is an alarm handler, but " + component.name()
                    + " has no thread to run it. Make the component @Active");
        } else if (component.lacksContext()) {
            throw handler.problem("would never run, as nothing can set the alarm. Take a Context in the constructor");
        }
        handler.requireVoid("OnAlarm");
        return callback(Occasion.ALARM, "onAlarm", handler);
    }

    private static Callback invalidCommand(ComponentClass component, Handler handler) {
        if (component.methods().stream().allMatch(method -> method.getAnnotation(Command.class) == null)) {
            throw handler.problem(
                    "would never run, as " + component.name() + " has no commands. Remove @OnInvalidCommand");
        }
        handler.requireVoid("OnInvalidCommand", "int id", "int field", "long value");
        return callback(Occasion.INVALID_COMMAND, "onInvalidCommand", handler);
    }

    private static Callback callback(Occasion occasion, String hostMethod, Handler handler) {
        return new Callback(occasion, "", handler, CodeBlock.of("host.$L($L)", hostMethod, handler.reference()));
    }
}
