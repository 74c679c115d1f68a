package org.orrery.replay.play;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.orrery.packed.Bytes;
import org.orrery.replay.tape.Entry;
import org.orrery.replay.tape.Failure;
import org.orrery.replay.tape.Site;

/** Puts a track's entries together into calls. It hands over each outermost one once it is whole, in the order of entry. */
final class Script {
    private final List<Site> sites = new ArrayList<>();
    private final Map<Integer, Deque<Call>> lanes = new HashMap<>();
    private final Deque<Call> waiting = new ArrayDeque<>();
    private final Consumer<Call> player;
    private final Answers answers;
    private @Nullable Bytes parameters;
    private long calls;
    private long overlaps;

    Script(Answers answers, Consumer<Call> player) {
        this.answers = answers;
        this.player = player;
    }

    /** How many calls began while another thread was in the component. */
    long overlaps() {
        return overlaps;
    }

    /** The first call that has begun and has not been handed over. */
    Optional<Call> unfinished() {
        return Optional.ofNullable(waiting.peek());
    }

    void add(Entry entry) {
        Deque<Call> stack = lanes.computeIfAbsent(entry.lane(), lane -> new ArrayDeque<>());
        Bytes content = entry.content().copy();
        switch (entry.kind()) {
            case SITE -> sites.add(Site.read(content));
            case CALL -> begin(new Call(siteOf(entry), calls++, content), stack);
            case RETURN -> {
                stack.element().result = content;
                end(stack);
            }
            case THROW -> {
                stack.element().failure = Failure.read(content);
                end(stack);
            }
            case USE -> stack.element().uses.add(new Call.Use(siteOf(entry), content));
            case ANSWER -> stack.element().lastUse().answer = content;
            case FAILED -> stack.element().lastUse().failure = Failure.read(content);
            case HELD -> answers.holdFromTheStart(siteOf(entry), content);
            case PARAMETERS -> parameters = content;
            case MARK, GONE -> throw new IllegalArgumentException("the end of a track is no part of a call");
        }
    }

    private void begin(Call call, Deque<Call> stack) {
        call.parameters = parameters;
        parameters = null;
        if (stack.isEmpty()) {
            overlaps += lanes.values().stream().allMatch(Deque::isEmpty) ? 0 : 1;
            waiting.add(call);
        } else {
            stack.element().lastUse().nested.add(call);
        }
        stack.push(call);
    }

    private void end(Deque<Call> stack) {
        stack.pop().isOver = true;
        while (!waiting.isEmpty() && waiting.element().isOver) {
            player.accept(waiting.remove());
        }
    }

    private Site siteOf(Entry entry) {
        return sites.get(entry.site() - 1);
    }
}
