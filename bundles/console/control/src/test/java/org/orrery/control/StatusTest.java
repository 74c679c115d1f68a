package org.orrery.control;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.orrery.control.wire.Request;

class StatusTest extends Served {
    @Test
    void cannotPauseASystemInRealTime() {
        assertThat(call("pause").err()).startsWith("kitchen runs in real time").contains("orrery sim --pace 1x");
    }

    @Test
    void showsEachInstanceAndWhatIsMissing() {
        system.updates.onTrial = true;

        assertThat(call("status").out())
                .isEqualTo("""
                kitchen: 1 of 2 instances running, dictionary 0x%08X, heap 3.0 of 32 MiB, 7 ms in GC pauses

                INSTANCE  TYPE  STATE    QUEUE  FILL  PEAK  ACCEPTED  DELIVERED  REFUSED  MERGED  DISCARDED  FAULTS  VERSION  HASH          TRIAL
                oven      Oven  running  200 B   10%%   50%%        15          9        4       3          2       5  1.2.0    0123456789ab  on trial
                lamp      Lamp  STOPPED      -     -     -         -          -        -       -          -       5  -        -             -

                On trial: kitchen.oven. Keep it with confirm, or go back with rollback.

                Missing:
                  oven.fan wants fan.speed
                """.formatted(system.view().dictionary().hash()));
    }

    @Test
    void givesTheSameAsOneJsonObject() {
        assertThat(call(Request.of("status").with("json", true)).out())
                .isEqualTo("""
                {"name":"kitchen","dictionaryHash":%d,\
                "heapUsedBytes":3145728,"heapMaxBytes":33554432,"gcPauses":7,"gcPauseMillis":7,\
                "instances":[{"name":"oven","type":"Oven","running":true,"faults":5,"restarts":0,"refusedSends":0,\
                "throttledEvents":0,"cpuNanos":0,\
                "queue":{"capacityBytes":200,"usedBytes":20,"peakBytes":100,\
                "waiting":1,"accepted":15,"delivered":9,"refused":4,"merged":3,"discarded":2},\
                "bundle":{"symbolicName":"kitchen.oven","version":"1.2.0","hash":"%s","onTrial":false}},\
                {"name":"lamp","type":"Lamp","running":false,"faults":5,"restarts":0,"refusedSends":0,"throttledEvents":0,\
                "cpuNanos":0}],"missing":["oven.fan wants fan.speed"]}
                """.formatted(system.view().dictionary().hash(), FakeUpdates.HASH));
    }
}
