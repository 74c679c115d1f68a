package org.orrery.itests.workshop;

/** The first version of each bundle. Their sources are the resources under {@code specimen}. */
public final class Specimens {
    /** An active component that counts ticks and adds up commands. */
    public static final Draft COUNTER = Draft.of("counter", "Counter.java");

    /** Passes calls on, on the caller's thread. */
    public static final Draft RELAY = Draft.of("relay", "Relay.java");

    /** Owns a thread and an alarm. */
    public static final Draft FOREMAN = Draft.of("foreman", "Foreman.java");

    /** Exports a connector type, and has a component with an input and an output of that type. */
    public static final Draft METER = Draft.of("meter", "Meter.java", "api/Gauge.java", "api/package-info.java");

    /** Imports the meter's connector type. */
    public static final Draft DIAL = Draft.of("dial", "Dial.java").against(METER);

    /** Has parameters. */
    public static final Draft TUNER = Draft.of("tuner", "Tuner.java");

    /** Takes events and incidents. */
    public static final Draft LISTENER = Draft.of("listener", "Listener.java");

    /** For a process of its own: files tell it where to stop. */
    public static final Draft STAYER = Draft.of("stayer", "Stayer.java");

    /** For a process of its own: throws an exception of its own type. */
    public static final Draft HOARDER = Draft.of("hoarder", "Hoarder.java");

    /** For the benchmark: a member of a rate group, with the state of a small controller. */
    public static final Draft FILTER = Draft.of("filter", "Filter.java");

    /** For the benchmark: calls the filter. */
    public static final Draft ASKER = Draft.of("asker", "Asker.java");

    /** A connector type and its packed record, with no component. */
    public static final Draft FIXES = Draft.of("fixes", "Fix.java", "FixSink.java", "package-info.java");

    /** Sends fixes. It must be built {@linkplain Draft#using using} JavaPoet and Commons Math. */
    public static final Draft SCOUT = Draft.of("scout", "Scout.java").against(FIXES);

    /** Takes fixes, and needs the same two libraries. */
    public static final Draft TRACKER = Draft.of("tracker", "Tracker.java").against(FIXES);

    private Specimens() {}
}
