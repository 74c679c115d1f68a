package org.orrery.itests.simulator;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.orrery.assembly.Assemblies;
import org.orrery.assembly.AssemblyException;
import org.orrery.assembly.Plan;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.Glue;
import org.orrery.glue.InputPort;
import org.orrery.model.Dictionary;
import org.orrery.model.InstanceSpec;

/** The plan of the system under test, and the code of its components. */
final class Blueprint {
    static final Plan PLAN = plan();
    static final Dictionary DICTIONARY = new Dictionary(PLAN.instances(), PLAN.buffers());

    private static final Map<String, InstanceSpec> SPECS =
            PLAN.instances().stream().collect(Collectors.toMap(InstanceSpec::name, spec -> spec));

    private Blueprint() {}

    static InstanceSpec spec(String instance) {
        return SPECS.get(instance);
    }

    static int command(String name) {
        return DICTIONARY
                .commands()
                .byName(name)
                .orElseThrow(() -> unknown(name))
                .id();
    }

    static int event(String name) {
        return DICTIONARY.events().byName(name).orElseThrow(() -> unknown(name)).id();
    }

    static Glue glueOf(String componentClass) {
        try {
            return (Glue)
                    Class.forName(componentClass + "_Glue").getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(componentClass + " has no glue on the class path", e);
        }
    }

    /** What senders call to reach a port. */
    @SuppressWarnings("unchecked")
    static <T> T inlet(String connectorType, InputPort<T> port) {
        try {
            Object type =
                    Class.forName(connectorType + "_Connector").getField("TYPE").get(null);
            return ((ConnectorType<T>) type).inlet(port);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(connectorType + " is no connector type on the class path", e);
        }
    }

    private static Plan plan() {
        try {
            Path assembly =
                    Path.of(Blueprint.class.getResource("/self-test.yaml").toURI());
            return Assemblies.plan(assembly, Path.of(System.getProperty("orrery.home")), List.of());
        } catch (AssemblyException | URISyntaxException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    private static IllegalArgumentException unknown(String name) {
        return new IllegalArgumentException(name + " is not in the dictionary");
    }
}
