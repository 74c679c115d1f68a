package org.orrery.parameterstore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.CommandStatus;
import org.orrery.file.FileException;
import org.orrery.file.SealedFile;
import org.orrery.parameter.StoredValue;
import org.orrery.testkit.Report;

class SavingTest {
    private static final String OLD = "oven.Low = 150\noven.High = 250\noven.Mode = Fan_Grill";
    private static final List<String> OLD_VALUES = List.of("oven.Low 150", "oven.High 250", "oven.Mode Fan_Grill");

    private static Kitchen saved() throws FileException {
        Kitchen kitchen = new Kitchen();
        kitchen.load(OLD);
        kitchen.order("Save");
        return kitchen;
    }

    @Test
    void writesTheSampleAndStartsFromIt() throws IOException {
        byte[] sample = Kitchen.sample("saved-1.txt");
        Kitchen fresh = new Kitchen();
        fresh.bench.data().write(SavedValues.PATH, sample);

        assertThat(saved().savedFile()).isEqualTo(new String(sample, StandardCharsets.UTF_8));
        assertThat(fresh.restart().changed()).isEqualTo(OLD_VALUES);
    }

    @Test
    void savesOneParameterAlone() throws FileException {
        Kitchen kitchen = new Kitchen();
        kitchen.load(OLD);

        kitchen.order("oven.High_Prm_Save");

        assertThat(kitchen.latest("Unsaved")).isEqualTo(2);
        assertThat(kitchen.restart().changed()).containsExactly("oven.High 250");
    }

    @Test
    void reportsDamageToAnyByteUsesTheOtherCopyAndMendsTheFirst() throws FileException {
        Kitchen kitchen = saved();
        String whole = kitchen.savedFile();

        for (int at = 0; at < whole.length(); at++) {
            byte[] damaged = whole.getBytes(StandardCharsets.UTF_8);
            damaged[at] ^= (byte) (1 << at % 8);
            kitchen.bench.data().write(SavedValues.PATH, damaged);

            kitchen = kitchen.restart();

            assertThat(kitchen.said("Copy_Damaged")).containsExactly("saved does not match its checksum");
            assertThat(kitchen.changed()).isEqualTo(OLD_VALUES);
            assertThat(kitchen.savedFile()).isEqualTo(whole);
        }
    }

    @Test
    void aShorterSaveAfterALongerOneLoads() throws FileException {
        Kitchen kitchen = saved();
        kitchen.order("Reset");
        kitchen.order("fan.Speed_Prm_Set", 2);
        kitchen.order("Save");

        Kitchen again = kitchen.restart();

        assertThat(again.changed()).containsExactly("fan.Speed 2");
        assertThat(again.said("Restored")).containsExactly("1 0");
        assertThat(again.said("Copy_Damaged")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSaveThatIsCutAtAnyStepLeavesAllOfTheOldOrAllOfTheNew(boolean namesSurvive) throws FileException {
        List<String> newValues = List.of("oven.Low 10", "oven.High 20", "oven.Mode Fan_Grill", "fan.Speed 9");
        Set<List<String>> seen = new HashSet<>();
        CommandStatus status = FAILURE;
        for (int steps = 0; status != SUCCESS; steps++) {
            assertThat(steps).isLessThan(100);
            Kitchen kitchen = saved();
            kitchen.load("oven.Low = 10\noven.High = 20\nfan.Speed = 9");
            kitchen.bench.disk().failAfter(steps);
            status = kitchen.bench.command("Save");
            assertThat(kitchen.said("Save_Failed")).hasSize(status == SUCCESS ? 0 : 1);
            if (namesSurvive) {
                kitchen.bench.disk().cutPowerKeepingNames();
            }

            List<String> found = kitchen.restart().changed();

            assertThat(found).isIn(status == SUCCESS ? List.of(newValues) : List.of(OLD_VALUES, newValues));
            seen.add(found);
        }
        assertThat(seen).hasSize(2);
    }

    @Test
    void aFullDiskFailsTheSaveAndKeepsTheValuesInForce() throws FileException {
        Kitchen kitchen = saved();
        kitchen.order("fan.Speed_Prm_Set", 2);
        kitchen.bench.disk().setCapacity(0);

        assertThat(kitchen.bench.command("Save")).isEqualTo(FAILURE);

        assertThat(kitchen.changed()).contains("fan.Speed 2");
        assertThat(kitchen.latest("Unsaved")).isEqualTo(1);
        assertThat(kitchen.restart().changed()).isEqualTo(OLD_VALUES);
    }

    @Test
    void aChangedDefinitionIsMigratedOrRefusedAndNothingIsLostByTheNextSave() throws FileException {
        Kitchen first = saved();
        first.order("oven.Label_Prm_Set", "mine");
        first.order("Save");

        Kitchen later = first.restartWith(Oven.Later.class);

        assertThat(later.changed()).containsExactly("oven.Low 150.0");
        assertThat(later.bench.takeIncidents())
                .map(report -> report.incident() + " " + report.connector() + ": " + report.detail())
                .containsExactly(
                        "PARAMETER_MIGRATED Low: 150 as i32 is now 150.0 as f32",
                        "PARAMETER_REFUSED High: 250 is not a whole number from 0 to 220",
                        "PARAMETER_REFUSED Mode: Fan_Grill is of the type enum, not i32");
        assertThat(later.said("Saved_Value_Unknown")).containsExactly("oven.Label");
        assertThat(later.said("Restored")).containsExactly("4 3");

        later.order("fan.Speed_Prm_Set", 2);
        later.order("oven.High_Prm_Save");
        later.order("Save");

        assertThat(later.restart().changed()).containsAll(OLD_VALUES).contains("oven.Label \"mine\"", "fan.Speed 2");
    }

    @Test
    void prunesOnlyWhatIsNotInUse() throws FileException {
        Kitchen later = saved().restartWith(Oven.Later.class);

        later.order("Prune");

        assertThat(later.said("Saved")).containsExactly("2 1");
        assertThat(later.restart().changed()).containsExactly("oven.Low 150");
    }

    @Test
    void ofSavedValuesThatTheOwnerRefusesTogetherItKeepsThoseThatFit() throws FileException {
        Kitchen kitchen = new Kitchen();
        kitchen.load("oven.Low = 260\noven.High = 280\noven.Mode = Fan_Grill");
        kitchen.order("oven.Low_Prm_Save");
        kitchen.order("oven.Mode_Prm_Save");

        Kitchen again = kitchen.restart();

        assertThat(again.changed()).containsExactly("oven.Mode Fan_Grill");
        assertThat(again.bench.takeIncidents()).map(Report::detail).containsExactly("with 260, Low must be below High");
    }

    @Test
    void startsOnTheDefaultsFromAFileOfALaterReleaseAndKeepsThatFile() throws FileException {
        Kitchen kitchen = new Kitchen();
        new SealedFile(SavedValues.PATH, "orrery-parameters", 2)
                .write(kitchen.bench.data(), List.of("fan.Speed: u8 = 7"));
        String later = kitchen.savedFile();

        Kitchen again = kitchen.restart();
        assertThat(again.said("Saved_Values_Unreadable"))
                .singleElement()
                .asString()
                .contains("format 2");
        assertThat(again.changed()).isEmpty();
        again.order("fan.Speed_Prm_Set", 2);
        again.order("Save");

        assertThat(again.bench.data().read("saved.unread", 1000))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(later);
        assertThat(again.restart().changed()).containsExactly("fan.Speed 2");
    }

    @Test
    void refusesToSaveMoreThanItsLimitUntilItIsPruned() throws FileException {
        Kitchen kitchen = new Kitchen();
        new SavedValues(IntStream.range(0, SavedValues.MAX_VALUES)
                        .mapToObj(i -> new StoredValue("gone.P" + i, "u8", "1", ""))
                        .toList())
                .writeTo(kitchen.bench.data());
        Kitchen again = kitchen.restart();
        again.order("fan.Speed_Prm_Set", 2);

        assertThat(again.said("Saved_Value_Unknown")).hasSize(ParameterStore.MAX_LISTED);
        assertThat(again.bench.command("Save")).isEqualTo(FAILURE);
        again.order("Prune");
        again.order("Save");
    }
}
