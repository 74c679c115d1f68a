package org.orrery.dictionary.xtce;

/** A folder of the dictionary, with its sets in the schema's order. References are relative, so the root can be nested. */
final class SpaceSystem {
    final Xml element;
    final Xml parameterTypes;
    final Xml parameters;
    final Xml containers;
    final Xml algorithms;
    final Xml argumentTypes;
    final Xml commands;

    private final String up;
    private final String down;
    private final Scope childNames = new Scope();
    private final Scope telemetryNames = new Scope();
    private final Scope commandNames = new Scope();

    private SpaceSystem(Xml element, String up, String down) {
        this.element = element;
        this.up = up;
        this.down = down;
        Xml telemetry = element.addOptional("TelemetryMetaData");
        parameterTypes = telemetry.addOptional("ParameterTypeSet");
        parameters = telemetry.addOptional("ParameterSet");
        containers = telemetry.addOptional("ContainerSet");
        algorithms = telemetry.addOptional("AlgorithmSet");
        Xml commanding = element.addOptional("CommandMetaData");
        argumentTypes = commanding.addOptional("ArgumentTypeSet");
        commands = commanding.addOptional("MetaCommandSet");
    }

    static SpaceSystem root(String name, String description, String version) {
        Xml root = new Xml("SpaceSystem").set("name", name).describe(description);
        root.add("Header").set("version", version).set("validationStatus", "Unknown");
        return new SpaceSystem(root, "", "");
    }

    /** Adds one within this, which is left out if it stays empty. */
    SpaceSystem child(String wanted, String description) {
        String name = childNames.claim(wanted);
        Xml child = element.addOptional("SpaceSystem").set("name", name).summarise(description);
        return new SpaceSystem(child, up + "../", down + name + "/");
    }

    /** A name for a container, and for the parameter that it alone carries. */
    String claimTelemetry(String wanted) {
        return telemetryNames.claim(wanted);
    }

    String claimCommand(String wanted) {
        return commandNames.claim(wanted);
    }

    /** The reference from here to something, given its reference from the root. */
    String viaRoot(String reference) {
        return up + reference;
    }

    /** The reference from the root to something here. */
    String fromRoot(String name) {
        return down + name;
    }
}
