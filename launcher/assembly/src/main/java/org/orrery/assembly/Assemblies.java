package org.orrery.assembly;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.orrery.assembly.catalog.Catalog;
import org.orrery.assembly.declaration.AssemblyReader;
import org.orrery.assembly.declaration.Declarations;
import org.orrery.assembly.source.Problems;
import org.orrery.model.InstanceSpec;

/** Reads, checks and plans assemblies. It loads no component's class, and any thread may call it. */
public final class Assemblies {
    private Assemblies() {}

    /**
     * Plans the system that a file describes. The same files always give the same plan.
     *
     * @param home the folder with {@code bundles/*.jar} and {@code features/NAME/feature.yaml}
     * @param overrides each {@code KEY=VALUE}, where the key is a dotted path into the file, or {@code INSTANCE.SETTING}
     * @throws AssemblyException with everything that is wrong
     */
    public static Plan plan(Path assembly, Path home, List<String> overrides) throws AssemblyException {
        Problems problems = new Problems();
        List<Problem> found = new ArrayList<>();
        try {
            Optional<Plan> plan = AssemblyReader.read(assembly, home, overrides, problems)
                    .map(declarations -> plan(declarations, home, problems));
            if (problems.count() == 0) {
                return plan.orElseThrow();
            }
        } catch (Problems.TooMany e) {
            found.add(new Problem(AssemblyReader.labelOf(assembly), 0, String.valueOf(e.getMessage())));
        }
        problems.all()
                .forEach(it ->
                        found.add(new Problem(it.place().file(), it.place().line(), it.message())));
        throw new AssemblyException(found);
    }

    /** Each step goes on with whatever is sound, so the result means something only if no problem was reported. */
    private static Plan plan(Declarations declarations, Path home, Problems problems) {
        Catalog catalog = new Catalog(home, declarations, problems);
        Roster roster = new Roster(declarations, catalog, problems);
        Schedule schedule = new Schedule(declarations.rateGroups(), roster, problems);
        roster.close();

        Ends ends = new Ends(roster, problems);
        Wiring wiring = new Wiring(problems);
        HandWiring byHand = new HandWiring(declarations.connections(), ends, wiring, problems);
        schedule.wire(ends, wiring);
        byHand.wire();
        StandardWiring standard = new StandardWiring(declarations, roster, ends, wiring, problems);
        standard.wire(schedule.groups());
        wiring.checkRequiredOutputs(
                roster.instances(), output -> byHand.mayHaveMeant(output) || standard.wouldHaveWired(output));
        LockCycles.check(wiring.wires(), problems);

        List<InstanceSpec> instances = new Specs(declarations.buffers(), problems).of(roster, schedule.groups());
        standard.checkRouterTable(instances);
        return new Plan(
                declarations.name(),
                declarations.buffers(),
                catalog.bundles(),
                instances,
                wiring.wires().stream().map(Wire::toConnection).toList(),
                standard.incidents());
    }
}
