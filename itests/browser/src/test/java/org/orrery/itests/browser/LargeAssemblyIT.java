package org.orrery.itests.browser;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.browser.Tab.eventually;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** A hundred plates with their thermostats, and no feature but the console. */
class LargeAssemblyIT extends InBrowser {
    /** The height on the screen of the smallest text that matches. */
    private static final String LEAST_TEXT_HEIGHT = """
            return Math.min(...[...document.querySelectorAll(arguments[0])].map(e => e.getBoundingClientRect().height));
            """;

    private static final String OVERLAPS = """
            const boxes = [...document.querySelectorAll('.instance .card')].map(e => e.getBoundingClientRect());
            return boxes.filter((a, i) => boxes.slice(0, i)
                .some(b => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)).length;
            """;

    @Override
    String assembly() {
        return "name: oven\nfeatures: [core, console]\nrate-groups:\n  zones:\n    rate: 1 Hz\n    members:\n"
                + forEachZone("      - plate-#.tick\n      - thermostat-#.tick\n")
                + "instances:\n"
                + forEachZone("  plate-#: {type: HeatedPlate}\n  thermostat-#: {type: Thermostat}\n")
                + "connections:\n"
                + forEachZone("  - thermostat-#.sensor -> plate-#.sensor\n  - thermostat-#.heater -> plate-#.heater\n");
    }

    @Test
    void startsWithGroupsThatCanBeReadAndOpensThemWithNothingOverlapping() {
        tab.awaitText(".group.closed", "assembly 1/9", "plate-1 to thermostat-12");
        assertThat(leastHeightOf(".group .title")).isGreaterThan(10);

        tab.press("Open all");
        eventually(() -> assertThat(tab.texts(".instance")).hasSizeGreaterThan(200));
        assertThat(tab.script(OVERLAPS)).isEqualTo(0L);
    }

    @Test
    void findsOneInstanceAndDrawsItsNeighboursAlone() {
        tab.type("/", "thermostat-73", Keys.ENTER);
        tab.awaitText(".instance[aria-pressed=true]", "thermostat-73");
        assertThat(leastHeightOf(".instance .name")).isGreaterThan(8);

        tab.press("Neighbours");
        eventually(() -> assertThat(tab.texts(".instance .name"))
                .containsExactlyInAnyOrder("thermostat-73", "plate-73", "zones"));
    }

    @Test
    void listsOnlyTheSlowestOfManyMembersAtFirst() {
        tab.open("schedule");
        tab.awaitCount("[aria-label=zones] .members a", 12);

        tab.press("Show all 200 members");
        tab.awaitCount("[aria-label=zones] .members a", 200);
    }

    @Test
    void saysWhichFeatureAPageNeeds() {
        tab.open("sequences");
        tab.awaitText(".empty", "no sequencer", "Add sequences");
        tab.open("parameters");
        tab.awaitText(".empty", "Add parameters");
    }

    private double leastHeightOf(String selector) {
        return ((Number) tab.script(LEAST_TEXT_HEIGHT, selector)).doubleValue();
    }

    private static String forEachZone(String lines) {
        return IntStream.rangeClosed(1, 100)
                .mapToObj(zone -> lines.replace("#", Integer.toString(zone)))
                .collect(joining());
    }
}
