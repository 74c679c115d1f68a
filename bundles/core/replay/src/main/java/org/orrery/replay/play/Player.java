package org.orrery.replay.play;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orrery.model.InstanceSpec;
import org.orrery.packed.Unpacker;
import org.orrery.replay.tape.Entry;
import org.orrery.replay.tape.Header;
import org.orrery.replay.tape.Part;
import org.orrery.replay.tape.Site;

/** Takes the parts of one track as they are read, and comes to its verdict. */
final class Player {
    private final Header header;
    private final Versions.Pair code;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Script script;
    private final Performance performance;
    private byte @Nullable [] snapshot;
    private @Nullable Call constructor;
    private boolean begun;
    private long lastNanos;
    private Optional<String> obstacle = Optional.empty();

    Player(Header header, Header.Track track, Versions versions) throws ReplayException {
        this.header = header;
        lastNanos = header.startNanos();
        code = versions.of(track, notes::add);
        Answers answers = new Answers(header);
        performance = new Performance(header, code, answers, notes::add);
        script = new Script(answers, this::play);
    }

    void take(Part.State state) {
        snapshot = state.snapshot();
    }

    void take(Entry entry) {
        if (obstacle.isPresent()) {
            return;
        } else if (entry.kind() == Entry.Kind.GONE) {
            notes.add("Its track ends where " + textOf(entry));
        } else if (entry.kind() == Entry.Kind.MARK) {
            obstacle = Optional.of(script.unfinished().map(this::at).orElse("") + textOf(entry));
        } else {
            script.add(entry);
        }
    }

    Verdict verdict() {
        if (script.overlaps() > 0) {
            notes.add(script.overlaps() + " of its calls began while another thread was in it. They were replayed one"
                    + " after the other, which may be the cause of a difference");
        }
        InstanceSpec spec = code.recorded().spec();
        return new Verdict(
                spec.name(),
                spec.component().name(),
                code.jars(),
                performance.calls(),
                Duration.ofNanos(lastNanos - header.startNanos()),
                performance.comparison().first(),
                performance.comparison().outputs(),
                obstacle.or(() -> begun ? Optional.empty() : Optional.of("the recording ends before its first call")),
                List.copyOf(notes));
    }

    private void play(Call call) {
        if (call.site.equals(Site.CONSTRUCTOR)) {
            constructor = call;
        } else if (obstacle.isEmpty()) {
            try {
                if (!begun) {
                    performance.begin(requireNonNull(constructor), requireNonNull(snapshot), call);
                    begun = true;
                }
                performance.play(call);
                lastNanos = call.nanos;
            } catch (Halt halt) {
                obstacle = Optional.of(at(call) + halt.getMessage());
            }
        }
    }

    private String at(Call call) {
        return begun
                ? "in call " + call.number + ", " + performance.comparison().describe(call) + ", "
                : "";
    }

    private static String textOf(Entry entry) {
        return new Unpacker().reset(entry.content()).string(Entry.MAX_CONTENT);
    }
}
