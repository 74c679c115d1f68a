package org.orrery.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.connector.Pet;
import org.orrery.connector.Tick;
import org.orrery.connector.TimeSource;
import org.orrery.model.IdBases;

class SwapTest {
    private final Bench<Alarmist, Alarmist.Outputs> bench = Bench.of(Alarmist.class, Alarmist.Outputs.class)
            .set("name", "tea")
            .size("pets", 2)
            .bind("reference", TimeSource.class, () -> 5)
            .start();
    private final Tick tick = bench.input("tick", Tick.class);

    @Test
    void keepsTheStateTheQueueTheAlarmAndTheRecord() {
        bench.command("arm", 0);
        bench.clock().elapse(Duration.ZERO);
        bench.command("arm", 1);
        tick.tick(0, 1);
        Alarmist before = bench.component();

        bench.swap();

        assertThat(bench.component()).isNotSameAs(before);
        bench.clock().elapse(Duration.ofSeconds(1));
        bench.expect(out -> {
            out.rang("tea");
            out.rings(1);
            out.pets().get(1).pet(1);
            out.rang("tea");
            out.rings(2);
        });
    }

    @Test
    void takesOtherSettingsSizesAndWiringAndKeepsTheRest() {
        List<Integer> pets = new ArrayList<>();
        tick.tick(0, 0);
        bench.drain();
        bench.swap(next -> next.set("name", "egg")
                .size("pets", 3)
                .bind("pets[0]", Pet.class, pets::add)
                .leaveOpen("pets[1]"));
        bench.swap();

        bench.command("arm", 0);
        IntStream.range(0, 3).forEach(index -> tick.tick(0, index));
        bench.clock().elapse(Duration.ZERO);

        assertThat(bench.events("Rang")).extracting(Sample::value).containsExactly(Map.of("Name", "egg"));
        assertThat(pets).containsExactly(0);
        assertThat(bench.calls("pets[0]")).hasSize(2);
        assertThat(bench.calls("pets[1]")).isEmpty();
        assertThat(bench.calls("pets[2]")).hasSize(1);
    }

    @Test
    void stillRefusesAndUnbindsAnOutputAfterwards() {
        bench.swap();
        bench.setRefusing("pets[0]", true);
        bench.unbind("pets[1]");
        tick.tick(0, 0);
        tick.tick(0, 1);
        bench.drain();
        assertThat(bench.telemetry("Offset", Long.class)).containsExactly(5L, 5L);
    }

    @Test
    void addsAndRemovesPeersAndMovesNoOthersIds() {
        bench.swap(
                next -> next.peer("first", Cat.class).peer("second", Cat.class).connect("pets[1]", "second.pet"));
        int id = bench.dictionary()
                .events()
                .byName("second.Purred")
                .orElseThrow()
                .id();
        bench.swap(next -> next.withoutPeer("first").peer("third", Cat.class));

        assertThat(bench.dictionary().events().byId(id).orElseThrow().name()).isEqualTo("second.Purred");
        assertThat(bench.dictionary().formerEvents().names()).containsExactly("first.Purred");
        tick.tick(0, 1);
        bench.drain();
        bench.expect(out -> out.pets().get(1).pet(1));
    }

    @Test
    void leavesEverythingAsItWasWhenItIsRefused() {
        Alarmist before = bench.component();
        bench.send("arm", 0);
        assertThatThrownBy(() -> bench.swap(next -> next.ids(IdBases.of(50)).set("name", "egg")))
                .hasMessageStartingWith("the swap was refused: a command is waiting");
        assertThatThrownBy(() -> bench.swap(next -> next.time(7))).hasMessageContaining("before start()");
        assertThatThrownBy(() -> bench.swap(next -> next.withoutPeer("cat"))).hasMessageContaining("no peer cat");
        assertThat(bench.component()).isSameAs(before);

        bench.swap();
        bench.clock().elapse(Duration.ZERO);
        assertThat(bench.events("Rang")).extracting(Sample::value).containsExactly(Map.of("Name", "tea"));
    }
}
