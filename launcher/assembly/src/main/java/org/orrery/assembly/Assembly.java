package org.orrery.assembly;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.assembly.catalog.Catalog;
import org.orrery.assembly.catalog.Copies;
import org.orrery.assembly.declaration.AssemblyReader;
import org.orrery.assembly.declaration.Declarations;
import org.orrery.assembly.imports.ImportCheck;
import org.orrery.assembly.imports.LibraryWarnings;
import org.orrery.assembly.jar.Provider;
import org.orrery.assembly.ledger.Book;
import org.orrery.assembly.location.ListedCopies;
import org.orrery.assembly.location.Location;
import org.orrery.assembly.source.Problems;
import org.orrery.model.InstanceSpec;

/**
 * An assembly's file and its features, as they were when they were read. Jars are read anew for each plan. It loads no
 * component's class, and any thread may call it.
 */
public final class Assembly {
    private record Planned(Plan plan, Catalog catalog) {}

    private final String label;
    private final List<String> overrides;
    private final Declarations declarations;
    /** What was wrong with the files themselves. Each plan adds to a copy. */
    private final Problems found;

    private Assembly(String label, List<String> overrides, Declarations declarations, Problems found) {
        this.label = label;
        this.overrides = overrides;
        this.declarations = declarations;
        this.found = found;
    }

    /**
     * Reads the files.
     *
     * @param home the folder with {@code bundles/*.jar} and {@code features/NAME/feature.yaml}
     * @param overrides each {@code KEY=VALUE}, where the key is a dotted path into the file, or {@code INSTANCE.SETTING}
     * @throws AssemblyException only if nothing can be planned at all. {@link #plan} reports any other problem
     */
    public static Assembly read(Path file, Path home, List<String> overrides) throws AssemblyException {
        String label = AssemblyReader.labelOf(file);
        Problems problems = new Problems();
        try {
            Declarations declarations = AssemblyReader.read(file, home, overrides, problems)
                    .orElseThrow(() -> refusal(problems, Optional.empty()));
            return new Assembly(label, List.copyOf(overrides), declarations, problems);
        } catch (Problems.TooMany e) {
            throw refusal(problems, tooMany(label, e));
        }
    }

    /** Empty if the file gives none, in which case it cannot be planned. */
    public String name() {
        return declarations.name();
    }

    /** The names under {@code nodes}, as they were written. */
    public List<String> nodeNames() {
        return declarations.nodes().stream().map(node -> node.key().text()).toList();
    }

    Declarations declarations() {
        return declarations;
    }

    public List<String> overrides() {
        return overrides;
    }

    /**
     * Plans the system. The same jars and ledger always give the same plan, and so does that plan's own ledger.
     *
     * @param jars to use in place of those that the assembly or the home would give
     * @param before the ledger of the plan that this one follows, or {@link Ledger#EMPTY}
     * @throws AssemblyException with everything that is wrong
     */
    public Plan plan(List<StandIn> jars, Ledger before) throws AssemblyException {
        return planned(jars, before, Optional.empty()).plan();
    }

    /**
     * Plans the system as for its first start, and also sees that each of its bundles has what it needs to be resolved.
     *
     * @param providers all that the framework has besides the system's bundles
     * @throws AssemblyException with everything that is wrong
     */
    public Plan check(List<StandIn> jars, List<Provider> providers) throws AssemblyException {
        return planned(jars, Ledger.EMPTY, Optional.of(providers)).plan();
    }

    /**
     * Every file that the system is made from: the assembly's own, then the features', then the jars.
     *
     * @throws AssemblyException with everything that is wrong
     */
    public List<Path> files() throws AssemblyException {
        return Stream.of(
                        Stream.of(declarations.locator().assembly().file()),
                        declarations.features().stream().map(Location::file),
                        plan(List.of(), Ledger.EMPTY).bundles().stream())
                .flatMap(files -> files)
                .distinct()
                .toList();
    }

    /**
     * Writes a home that has every feature and jar that this assembly uses, and no other. With that home and the same
     * overrides, a copy of the assembly's file gives the same system from any folder, and with no Maven repository.
     *
     * @throws AssemblyException with everything that is wrong, before anything is written
     */
    public void copyHome(Path copy) throws AssemblyException, IOException {
        Path home = declarations.locator().inHome("").file();
        List<Path> ofHome = new ArrayList<>(
                planned(List.of(), Ledger.EMPTY, Optional.empty()).catalog().filesInHome());
        declarations.features().stream()
                .map(Location::file)
                .filter(file -> file.startsWith(home.resolve("features")))
                .forEach(ofHome::add);
        List<Location> named = new ArrayList<>(declarations.features());
        declarations.bundles().forEach(bundle -> bundle.location().ifPresent(named::add));
        ListedCopies.writeHome(copy, home, ofHome, named);
    }

    private Planned planned(List<StandIn> jars, Ledger before, Optional<List<Provider>> providers)
            throws AssemblyException {
        Problems problems = found.copy();
        Copies copies = new Copies();
        jars.forEach(standIn -> copies.add(standIn.symbolicName(), standIn.origin(), standIn.jar()));
        Planned planned;
        try {
            Catalog catalog = new Catalog(declarations, copies, problems);
            planned = new Planned(plan(catalog, new Book(before.numbers()), problems), catalog);
            if (providers.isPresent() && catalog.isComplete() && declarations.complete()) {
                new ImportCheck(catalog, providers.get(), declarations.locator()).report(problems);
            }
        } catch (Problems.TooMany e) {
            throw refusal(problems, tooMany(label, e));
        }
        if (problems.count() > 0) {
            throw refusal(problems, Optional.empty());
        }
        return planned;
    }

    /** Each step goes on with whatever is sound, so the result means something only if no problem was reported. */
    private Plan plan(Catalog catalog, Book book, Problems problems) {
        Roster roster = new Roster(declarations, catalog, problems);
        Placement placement = new Placement(declarations.nodes(), problems);
        Split split = new Split(placement, declarations.network(), problems);
        Schedule schedule = new Schedule(declarations.rateGroups(), roster, placement, problems);
        split.linkTheFirst(roster);
        roster.close(split::mayName);
        placement.check(roster);

        Ends ends = new Ends(roster, problems);
        Wiring wiring = new Wiring(problems);
        HandWiring byHand = new HandWiring(declarations.connections(), ends, wiring, problems);
        schedule.wire(ends, wiring);
        byHand.wire();
        split.linkTheOthers(wiring.wires(), roster);
        split.addStores(roster);
        roster.close(name -> false);
        StandardWiring standard = new StandardWiring(declarations, roster, ends, wiring, problems);
        standard.wire(schedule.groups(), book);
        wiring.checkRequiredOutputs(
                roster.instances(), output -> byHand.mayHaveMeant(output) || standard.wouldHaveWired(output));
        LockCycles.check(wiring.wires(), problems);
        List<Network.Crossing> crossings =
                new Crossings(placement, wiring.wires(), roster.instances(), problems).find(standard.receivers());

        List<InstanceSpec> instances =
                new Specs(declarations.buffers(), placement, problems).of(roster, schedule.groups(), book);
        standard.checkRouterTable(instances);
        Map<String, Path> jarByInstance = new LinkedHashMap<>();
        roster.instances().forEach(part -> jarByInstance.put(part.name(), catalog.jarOf(part.component())));
        return new Plan(
                declarations.name(),
                declarations.buffers(),
                catalog.bundles(),
                instances,
                wiring.wires().stream().map(Wire::toConnection).toList(),
                standard.incidents(),
                new Ledger(book.numbers()),
                Collections.unmodifiableMap(jarByInstance),
                Stream.concat(
                                catalog.warnings().stream(),
                                LibraryWarnings.about(catalog.chosen(), declarations.locator()).stream())
                        .toList(),
                roster.instances().stream()
                        .filter(Part::inFeature)
                        .collect(Collectors.toUnmodifiableMap(
                                Part::name, part -> part.place().featureName())),
                split.network(instances, crossings));
    }

    private static Optional<Problem> tooMany(String label, Problems.TooMany cause) {
        return Optional.of(new Problem(label, 0, String.valueOf(cause.getMessage())));
    }

    private static AssemblyException refusal(Problems problems, Optional<Problem> first) {
        return new AssemblyException(Stream.concat(
                        first.stream(),
                        problems.all().stream()
                                .map(it -> new Problem(
                                        it.place().file(), it.place().line(), it.message())))
                .toList());
    }
}
