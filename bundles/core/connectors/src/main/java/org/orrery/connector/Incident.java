package org.orrery.connector;

/** What the framework itself has to report about an instance. Each says what its detail and number are. */
public enum Incident {
    /** A handler threw. The detail is the exception and where it was thrown; the number counts the instance's faults. */
    HANDLER_FAILED,
    /** A command failed its checks. The detail says how; the number is the command's id. */
    INVALID_COMMAND,
    /** An output's message was refused and no drop handler saw it. The number counts them: 1, 10, 100 and so on. */
    MESSAGES_DROPPED,
    /** An output was bound to a service that came late, or came back. The detail names the service. */
    SERVICE_BOUND,
    /** The service that an output is wired to has gone, or was not there at the start. The detail names it. */
    SERVICE_MISSING,
    /** A handler has not returned, and something that needed it to was given up or put off. The detail says what. */
    STALLED,
    /** A bundle, which is named in place of an instance, was swapped. The detail has both versions; the number is the pause in microseconds. */
    SWAPPED,
    /** An assembly was applied. The detail lists the changes; the number is the pause in microseconds. */
    APPLIED,
    /** A bundle's trial ended well. The detail is its version. */
    CONFIRMED,
    /** A bundle is back at its confirmed version. The detail says why. */
    ROLLED_BACK,
    /** An update, whose verb stands in place of an instance, changed nothing. The detail says why. */
    UPDATE_REFUSED,
    /** Something still refers to the classes of a bundle that has been replaced. The detail names it. */
    BUNDLE_NOT_COLLECTED,
    /** The number of such bundles has changed. */
    BUNDLES_LEAKED,
    /** An instance's device cannot be opened, for another cause than at the last attempt. The detail has the cause and the cure. */
    DEVICE_UNAVAILABLE,
    /** An instance has been constructed and set up afresh, as a {@link Restarter} was asked. */
    RESTARTED,
    /** A parameter, which is named in place of a connector, has kept its value under another type. The detail has both. */
    PARAMETER_MIGRATED,
    /** A parameter, named in the same way, cannot take the value that it had or that is saved. The detail says why. */
    PARAMETER_REFUSED,
    /** A recording for replay, whose file is named in place of an instance, has begun. The detail lists its instances. */
    RECORDING_STARTED,
    /** That file has been closed. The detail says why; the number is its size in bytes. */
    RECORDING_ENDED
}
