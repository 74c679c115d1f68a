package org.orrery.processor.repeat;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a component may do by itself that a simulation or a replay cannot repeat. */
enum Hazard {
    CLOCK(
            "reads the machine's clock",
            "Take a Context, and call its time() or nanoTime()",
            "java.lang.System#(nanoTime|currentTimeMillis)/0"
                    + "|java.time.\\w+#now/0|java.time.Clock#(system\\w*|tick(Millis|Seconds|Minutes))/\\d"
                    + "|java.time.InstantSource#system/0|java.util.(Date|GregorianCalendar)#new/0"
                    + "|java.util.Calendar#getInstance/\\d"),
    THREAD(
            "makes a thread of its own",
            "Make the component @Active, and use an async input or an alarm",
            "java.lang.Thread#(new|ofPlatform|ofVirtual|startVirtualThread)/\\d|java.util.Timer#new/\\d"
                    + "|java.util.concurrent.(Executors#new\\w+|(Scheduled)?ThreadPoolExecutor#new"
                    + "|ForkJoinPool#(new|commonPool)|CompletableFuture#(run|supply)Async)/\\d"),
    RANDOM(
            "draws random numbers with no seed",
            "Keep a new Random(seed) in a field, with the seed from a setting",
            "java.lang.(Strict)?Math#random/0|java.util.(Splittable)?Random#new/0|java.util.UUID#randomUUID/0"
                    + "|java.util.Collections#shuffle/1|java.util.concurrent.ThreadLocalRandom#current/0"
                    + "|java.security.SecureRandom#(new|getInstance\\w*)/\\d"
                    + "|java.util.random.RandomGenerator#(getDefault|of)/\\d");

    private final String deed;
    private final String cure;
    private final Pattern members;

    Hazard(String deed, String cure, String members) {
        this.deed = deed;
        this.cure = cure;
        this.members = Pattern.compile(members);
    }

    /** A constructor is the member {@code new}. */
    static Optional<Hazard> of(String className, CharSequence member, int arguments) {
        String use = className + "#" + member + "/" + arguments;
        return Stream.of(values())
                .filter(hazard -> hazard.members.matcher(use).matches())
                .findFirst();
    }

    String warning(String use) {
        return use + " " + deed + ", which a simulation or a replay cannot repeat. " + cure
                + ". To keep it, add @SuppressWarnings(\"" + RepeatCheck.KEY + "\")";
    }
}
