package org.orrery.processor.component;

import javax.lang.model.element.ExecutableElement;
import org.orrery.component.Command;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnAlarm;
import org.orrery.model.Execution;
import org.orrery.processor.source.Problem;

/** Checks that a component's kind and its async handlers go together. */
final class Queueing {
    private static final int MAX_PRIORITY = 255;

    private Queueing() {}

    static void checkHandler(ComponentClass component, Handler handler, Kind kind, int priority) {
        if (kind == Kind.ASYNC && component.execution() == Execution.PASSIVE) {
            throw handler.problem(
                    "is async, but " + component.name() + " is passive and has no queue. Make the component"
                            + " @Queued or @Active, or make the handler SYNC or GUARDED");
        } else if (kind != Kind.ASYNC && priority != 0) {
            throw handler.problem("is not async, so it has no place in a queue. Remove `priority`, or make it ASYNC");
        } else if (priority < 0 || priority > MAX_PRIORITY) {
            throw handler.problem("has the priority " + priority + ". Give it one from 0 to " + MAX_PRIORITY);
        }
    }

    /** It goes by the annotations, so a handler that is in error still counts. */
    static void checkComponent(ComponentClass component) {
        boolean async = component.methods().stream().anyMatch(Queueing::isAsync);
        boolean alarm = component.methods().stream().anyMatch(method -> method.getAnnotation(OnAlarm.class) != null);
        if (component.execution() == Execution.ACTIVE && !async && !alarm) {
            throw new Problem(
                    component.element(),
                    component.name() + " is active, but its thread has nothing to run. Give it"
                            + " an ASYNC input or command or an @OnAlarm handler, or make it @Passive");
        } else if (component.execution() == Execution.QUEUED && !async) {
            throw new Problem(
                    component.element(),
                    component.name() + " is queued, but nothing would enter its queue. Give it"
                            + " an ASYNC input or command, or make it @Passive");
        } else if (component.execution() == Execution.QUEUED && component.lacksContext()) {
            throw new Problem(
                    component.element(),
                    component.name() + " is queued, but has no way to empty its queue. Take a"
                            + " Context in the constructor and call its dispatch, or make it @Active");
        }
    }

    static boolean isAsync(ExecutableElement method) {
        Input input = method.getAnnotation(Input.class);
        return (input != null && input.kind() == Kind.ASYNC) || isAsyncCommand(method);
    }

    static boolean isAsyncCommand(ExecutableElement method) {
        Command command = method.getAnnotation(Command.class);
        return command != null && command.kind() == Kind.ASYNC;
    }
}
