package org.orrery.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.reference.Workshop.HOME;
import static org.orrery.reference.Workshop.ROOT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orrery.assembly.AssemblyException;
import org.orrery.assembly.Inventory;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Definition;
import org.orrery.model.Port;
import org.orrery.reference.page.Pages;
import org.orrery.reference.page.Subjects;

class ShippedPagesIT {
    private static final Path PAGES = ROOT.resolve("docs/reference");
    private static final String CURE = "docs/reference is stale. Renew it with: ./orrery doc --output docs/reference";

    @Test
    void theManualHasThePagesOfTodaysComponentsAndNoOthers() throws IOException {
        Map<String, String> due = new Pages(Inventory.of(HOME).components()).files();

        try (Stream<Path> files = Files.list(PAGES)) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".md")))
                    .as(CURE)
                    .containsExactlyInAnyOrderElementsOf(due.keySet());
        }
        due.forEach((name, text) -> assertThat(PAGES.resolve(name)).as(CURE).hasContent(text));
    }

    @Test
    void noPageLacksADescription() {
        assertThat(Inventory.of(HOME).components()).allSatisfy(component -> {
            assertThat(component.description()).as(component.name()).isNotEmpty();
            assertThat(component.settings().fields())
                    .noneMatch(field -> field.description().isEmpty());
            assertThat(Stream.<Port>concat(component.inputs().stream(), component.outputs().stream()))
                    .noneMatch(port -> port.description().isEmpty());
            assertThat(Stream.of(component.commands(), component.events(), component.channels())
                            .<Definition>flatMap(List::stream))
                    .noneMatch(definition -> definition.description().isEmpty());
        });
    }

    @Test
    void findsAComponentByAnySpellingOfItsName() throws AssemblyException {
        assertThat(namesOf("rate_group", "org.orrery.ticker.Ticker")).containsExactly("RateGroup", "Ticker");
    }

    @Test
    void findsThoseThatAnAssemblyUses() throws AssemblyException {
        assertThat(namesOf(HOME.resolve("demo.yaml").toString()))
                .contains("Thermostat", "RateGroup", "TcpLink")
                .doesNotContain("UdpLink");
    }

    private static List<String> namesOf(String... words) throws AssemblyException {
        return Subjects.find(List.of(words), HOME).stream()
                .map(ComponentDescriptor::name)
                .toList();
    }
}
