package org.orrery.assembly;

import java.nio.file.Path;
import java.util.List;

/** Reads, checks and plans assemblies. It loads no component's class, and any thread may call it. */
public final class Assemblies {
    private Assemblies() {}

    /**
     * Plans the system that a file describes, as for its first start. The same files always give the same plan.
     *
     * @param home the folder with {@code bundles/*.jar} and {@code features/NAME/feature.yaml}
     * @param overrides each {@code KEY=VALUE}, where the key is a dotted path into the file, or {@code INSTANCE.SETTING}
     * @throws AssemblyException with everything that is wrong
     */
    public static Plan plan(Path assembly, Path home, List<String> overrides) throws AssemblyException {
        return Assembly.read(assembly, home, overrides).plan(List.of(), Ledger.EMPTY);
    }
}
