package org.orrery.replay.play;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.orrery.component.CommandStatus;
import org.orrery.component.ConnectorException;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.replay.tape.Failure;
import org.orrery.replay.tape.Header;
import org.orrery.replay.tape.Site;
import org.orrery.runtime.Incidents;
import org.orrery.runtime.state.Carrier;
import org.orrery.runtime.state.CarryException;
import org.orrery.runtime.state.Snapshot;

/** Runs one version of a component on the calls of a track, on one thread, and is all that it can reach meanwhile. */
final class Performance implements Outside {
    private static final Bytes NOTHING = Bytes.of();
    private static final Bytes NO_SUCH_COMMAND = Bytes.of((byte) CommandStatus.ID_ERROR.ordinal());

    private final Versions.Pair code;
    private final Answers answers;
    private final Consumer<String> notes;
    private final ReplayHost original;
    private final ReplayHost host;
    private final Comparison comparison;
    private final Thread thread = Thread.currentThread();
    private final Deque<Scene> scenes = new ArrayDeque<>();
    private boolean inOffice;
    private long calls;
    private volatile @Nullable Halt halt;

    Performance(Header header, Versions.Pair code, Answers answers, Consumer<String> notes) {
        this.code = code;
        this.answers = answers;
        this.notes = notes;
        original = new ReplayHost(code.recorded().spec(), header, this);
        host = code.candidate()
                .map(candidate -> new ReplayHost(candidate.spec(), header, this))
                .orElse(original);
        comparison = new Comparison(header, original.layouts(), host.layouts());
    }

    Comparison comparison() {
        return comparison;
    }

    long calls() {
        return calls;
    }

    /** Brings the recorded version to where it was before the first call, and has any candidate take over as in a swap. */
    void begin(Call constructor, byte[] snapshot, Call first) {
        answers.hold(constructor);
        Object recorded = construct(code.recorded(), original, constructor);
        try {
            Snapshot.restore(snapshot, recorded);
        } catch (CarryException e) {
            throw new Halt("its state cannot be restored: " + e.getMessage());
        }
        if (code.candidate().isPresent()) {
            Object candidate = construct(code.candidate().get(), host, constructor);
            takeParameters(Objects.requireNonNullElse(first.parameters, NOTHING));
            scenes.push(new Scene(constructor));
            try {
                Carrier.prepare(recorded, candidate).carry();
            } catch (CarryException e) {
                throw new Halt("its state cannot be carried, so a swap would be refused: " + e.getMessage());
            } finally {
                scenes.pop();
            }
        }
        inOffice = true;
    }

    /** Gives what the handler threw. */
    @Nullable
    Throwable play(Call call) {
        if (call.parameters != null) {
            takeParameters(call.parameters);
        }
        answers.hold(call);
        Optional<UnaryOperator<Bytes>> handler = handlerOf(call);
        Scene scene = new Scene(call);
        Bytes result = call.site.kind() == Site.Kind.COMMAND ? NO_SUCH_COMMAND : null;
        Throwable fault = null;
        scenes.push(scene);
        try {
            result = handler.isPresent() ? handler.get().apply(call.arguments) : result;
        } catch (Throwable thrown) {
            fault = thrown;
        } finally {
            scenes.pop();
        }
        checkHalt(fault);
        calls++;
        miss(scene);
        comparison.ending(call, result, fault);
        return fault;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public Bytes use(Site site, Bytes arguments) {
        Scene scene = Thread.currentThread() == thread ? scenes.peek() : null;
        if (scene == null) {
            throw halt("it acts outside its handlers, on a thread of its own");
        }
        Optional<Call.Use> recorded = scene.take(site);
        if (inOffice) {
            comparison.use(
                    scene.call, site, recorded.map(use -> use.arguments).orElse(null), arguments, scene.isOutOfTurn());
        }
        if (recorded.isPresent() && playNested(recorded.get())) {
            return NOTHING;
        }
        return answer(site, recorded.or(() -> guess(site, scene.call)));
    }

    @Override
    public Halt halt(String cause) {
        Halt first = halt == null ? new Halt(cause) : halt;
        halt = first;
        return first;
    }

    private Object construct(Code version, ReplayHost given, Call constructor) {
        scenes.push(new Scene(constructor));
        try {
            Object component = version.glue().create(given, version.spec().settings());
            checkHalt(null);
            return component;
        } catch (ReflectiveOperationException | RuntimeException | LinkageError | AssertionError e) {
            checkHalt(e);
            throw new Halt("it could not be constructed: " + Incidents.describeRefusal(e));
        } finally {
            scenes.pop();
        }
    }

    private void takeParameters(Bytes entry) {
        host.parameterValues()
                .ifPresent(
                        values -> values.take(code.recorded().spec().component().parameters(), entry, notes));
    }

    private Optional<UnaryOperator<Bytes>> handlerOf(Call call) {
        Optional<UnaryOperator<Bytes>> handler = host.handlerAt(call.site);
        Layouts was = original.layouts();
        if (handler.isEmpty() && original.handlerAt(call.site).isPresent()) {
            notes.accept("The candidate has no handler for " + was.nameOf(call.site));
        } else if (handler.isPresent()
                && was.hasConnector(call.site)
                && !Layouts.agree(was.argumentsOf(call.site), host.layouts().argumentsOf(call.site))) {
            throw halt("the candidate's " + was.nameOf(call.site) + " takes other arguments than were recorded");
        }
        return handler;
    }

    /** Says whether a drop handler ran. What that throws reaches the sender, in place of what was recorded. */
    private boolean playNested(Call.Use use) {
        boolean dropped = false;
        for (Call nested : use.nested) {
            Throwable fault;
            try {
                fault = play(nested);
            } catch (Halt stopped) {
                throw halt(String.valueOf(stopped.getMessage()));
            }
            if (isDropOf(use, nested)) {
                dropped = true;
                if (fault instanceof Error error) {
                    throw error;
                } else if (fault instanceof RuntimeException exception) {
                    throw exception;
                }
            }
        }
        return dropped;
    }

    private static boolean isDropOf(Call.Use use, Call nested) {
        return nested.site.kind() == Site.Kind.OUTPUT_DROP && use.site.kind() == Site.Kind.OUTPUT;
    }

    /** Counts the outputs that were not made, and runs the calls that they brought about. Nothing unsent is dropped. */
    private void miss(Scene scene) {
        for (Call.Use use : scene.untaken()) {
            comparison.use(scene.call, use.site, use.arguments, null, false);
            for (Call nested : use.nested) {
                if (isDropOf(use, nested)) {
                    miss(new Scene(nested));
                } else {
                    play(nested);
                }
            }
        }
    }

    private Optional<Call.Use> guess(Site site, Call call) {
        boolean isAsked = site.kind() == Site.Kind.SERVICE
                || host.layouts().resultOf(site).isPresent();
        if (!isAsked) {
            return Optional.empty();
        }
        Optional<Call.Use> guess = answers.guess(site, call);
        if (inOffice && (site.kind() == Site.Kind.OUTPUT || !site.isOutput())) {
            notes.accept("It asked for " + host.layouts().nameOf(site) + " where the recording has no answer, and "
                    + (guess.isPresent() ? "was given the nearest" : "the get failed"));
        }
        return guess;
    }

    private Bytes answer(Site site, Optional<Call.Use> use) {
        Optional<Type> wanted = host.layouts().resultOf(site);
        if (use.isEmpty() && wanted.isPresent()) {
            throw new ConnectorException("the recording has no answer for " + site.name());
        } else if (use.isEmpty()) {
            return NOTHING;
        }
        Failure failure = use.get().failure;
        if (failure != null) {
            throw revive(failure);
        } else if (inOffice
                && wanted.isPresent()
                && original.layouts()
                        .resultOf(site)
                        .filter(was -> Layouts.agree(was, wanted.get()))
                        .isEmpty()) {
            throw halt("the candidate's " + site.name() + " gives another type than was recorded");
        }
        return use.get().answer;
    }

    /** The runtime throws only these few. */
    private static RuntimeException revive(Failure failure) {
        if (failure.className().equals(ConnectorException.class.getName())) {
            ConnectorException unanswered = new ConnectorException(failure.message());
            return failure.hasCause()
                    ? unanswered.causedBy(new IllegalStateException("the recording does not say what was thrown"))
                    : unanswered;
        } else if (failure.className().equals(IllegalArgumentException.class.getName())) {
            return new IllegalArgumentException(failure.message());
        }
        return failure.className().equals(IndexOutOfBoundsException.class.getName())
                ? new IndexOutOfBoundsException(failure.message())
                : new IllegalStateException(failure.message());
    }

    private void checkHalt(@Nullable Throwable fault) {
        Halt stopped = halt;
        if (stopped != null) {
            throw stopped;
        } else if (fault instanceof NoClassDefFoundError
                && fault.getCause() instanceof ClassNotFoundException lacking) {
            throw halt("it needs the class " + lacking.getMessage()
                    + ", which the recording lacks. Give the jar that has it with another --with");
        }
    }
}
