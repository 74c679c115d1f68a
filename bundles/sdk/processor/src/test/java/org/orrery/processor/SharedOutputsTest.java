package org.orrery.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import org.junit.jupiter.api.Test;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.ComponentDescriptor;

class SharedOutputsTest {
    private static ComponentDescriptor unitWith(String ownOutputs) {
        return Source.descriptorOf("@Passive static final class Unit { interface Outputs extends Vitals {" + ownOutputs
                + "} Unit(Outputs out) {} }");
    }

    @Test
    void inheritsOutputsWithTheirDescriptionsAndNumbersThemAfterItsOwn() {
        ComponentDescriptor unit = unitWith("/** How tall. */ @Telemetry void height(byte value);");

        assertThat(unit.channels())
                .extracting(
                        ChannelDefinition::name,
                        ChannelDefinition::description,
                        channel -> channel.type().maxSize())
                .containsExactly(
                        tuple("Height", "How tall.", 1),
                        tuple("Pulse", "The beats in a minute.", 2),
                        tuple("Awake", "Whether it is awake.", 1));
        assertThat(unit.events().get(0).type().fields())
                .singleElement()
                .matches(field ->
                        field.name().equals("Count") && field.description().equals("how often so far"));
    }

    @Test
    void anOverrideTakesThePlaceOfWhatItInherits() {
        ComponentDescriptor unit =
                unitWith("@Override @Event(severity = FATAL, format = \"Out {}\") void fainted(int count);");

        assertThat(unit.events())
                .singleElement()
                .matches(event -> event.format().equals("Out {}"));
    }
}
