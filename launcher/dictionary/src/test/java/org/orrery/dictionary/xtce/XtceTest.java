package org.orrery.dictionary.xtce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.dictionary.Draft.channel;
import static org.orrery.dictionary.Draft.command;
import static org.orrery.dictionary.Draft.struct;

import java.io.StringReader;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.orrery.assembly.Plan;
import org.orrery.component.Telemetry;
import org.orrery.dictionary.Draft;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.Field;
import org.orrery.model.Limits;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.Type;
import org.orrery.packed.U8;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** What Yamcs makes of the document is tested in itests/yamcs. */
class XtceTest {
    private static final Type U8 = Type.Int.of(8, false);

    private final Draft draft = new Draft();
    private String name = "rig";

    @Test
    void givesEachNameALegalOneOfItsOwn() throws Exception {
        name = "2nd rig/ü";
        draft.declaring("tick-divider", channel("Größe", 0, U8), channel("Grüße", 1, U8))
                .declaring("tables", command("Go", 0, new Field("CCSDS_Command_Id", U8)))
                .configuring("packets", "CcsdsPacketTables", table("a b", 16, "tickdivider.größe"));

        assertThat(find("//SpaceSystem/@name")).containsExactly("_2nd_rig__", "tick_divider", "tables", "tables_2");
        assertThat(find("/*/SpaceSystem//Parameter/@name")).containsExactly("Gr__e", "Gr__e_2");
        assertThat(find("//Alias/@alias")).containsExactly("tick-divider.Größe", "tick-divider.Grüße", "tables.Go");
        assertThat(find("//MetaCommand[@name='Go']//Argument/@name")).containsExactly("CCSDS_Command_Id_2");
        assertThat(find("//*[@name='a_b']//ParameterRefEntry/@parameterRef")).containsExactly("../tick_divider/Gr__e");
    }

    @Test
    void givesAParameterItsValueItsDefaultAndItsCommands() throws Exception {
        draft.tuning("a", new ParameterDefinition("Gain", U8, "", "", "3"));

        assertThat(find("//Parameter[@name='Gain']//AncillaryData[@name='Default']"))
                .containsExactly("3");
        assertThat(find("//Alias/@alias")).containsExactly("a.Gain", "a.Gain_Prm_Set", "a.Gain_Prm_Save");
    }

    @Test
    void hasAnotherVersionForAnotherDefault() throws Exception {
        draft.tuning("a", new ParameterDefinition("Gain", U8, "", "", "3"));
        Plan other = new Draft()
                .tuning("a", new ParameterDefinition("Gain", U8, "", "", "4"))
                .named(name);

        assertThat(Long.decode(find("/*/Header/@version").get(0)))
                .isNotEqualTo(new Dictionary(other.instances(), other.buffers()).hash());
    }

    @Test
    void givesTheHashAsItsVersion() throws Exception {
        Plan plan = draft.declaring("a", channel("Level", 0, U8)).named(name);
        long hash = new Dictionary(plan.instances(), plan.buffers()).hash();

        assertThat(find("/*/Header/@version"))
                .singleElement()
                .extracting(Long::decode)
                .isEqualTo(hash);
    }

    @Test
    void keepsClearOfYamcsOwnSpaceSystem() {
        assertThat(Xtce.rootContainer(draft.named("yamcs"))).isEqualTo("/yamcs_2/Packet");
    }

    @Test
    void declaresEqualTypesOnceAndNamesakesApart() throws Exception {
        Type mode = new Type.Choice("Mode", List.of("OFF", "ON"));
        draft.declaring("a", channel("One", 0, mode), channel("Two", 1, mode))
                .declaring("b", channel("Three", 0, new Type.Choice("Mode", List.of("IDLE"))));

        assertThat(find("/*/SpaceSystem//@parameterTypeRef")).containsExactly("../Mode", "../Mode", "../Mode_2");
        assertThat(find("//*[@name='Mode']//Enumeration[@value=1]/@label")).containsExactly("ON");
    }

    @Test
    void givesAChannelItsUnitRangeLimitsAndDescription() throws Exception {
        Limits limits = new Limits(Double.NEGATIVE_INFINITY, -0.05, 0.05, 0.08);
        String description = "The <tilt>\u0001 & more.\n It is signed.";
        draft.declaring(
                "a",
                new ChannelDefinition(
                        "Tilt", 0, new Type.Real(32, -0.1, 0.1), description, "°", limits, Telemetry.Subject.SELF));

        assertThat(find("//*[@name='Tilt_Type']//Unit")).containsExactly("°");
        assertThat(find("//*[@name='Tilt_Type']/ValidRange/@maxInclusive"))
                .containsExactly(String.valueOf((double) 0.1f));
        assertThat(find("//WarningRange/@*")).containsExactlyInAnyOrder("-0.05", "0.05");
        assertThat(find("//CriticalRange/@*")).containsExactly("0.08");
        assertThat(find("//Parameter[@name='Tilt']/@shortDescription")).containsExactly("The <tilt>  & more.");
        assertThat(find("//Parameter[@name='Tilt']/LongDescription"))
                .singleElement()
                .asString()
                .endsWith("It is signed.");
    }

    @Test
    void givesACommandItsIdAndTheLengthOfItsShortestPacket() throws Exception {
        draft.declaring("a", command("Say", 7, new Field("Count", U8), new Field("Text", new Type.Text(20))));

        assertThat(find("//*[@argumentName='CCSDS_Command_Id']/@argumentValue")).containsExactly("107");
        assertThat(find("//*[@argumentName='CCSDS_Packet_Length']/@argumentValue"))
                .containsExactly("6");
        assertThat(find("//ArgumentTypeSet//Checksum/@hashSizeInBits")).containsExactly("8");
    }

    @Test
    void leavesOutWhatTakesNoBytes() throws Exception {
        Field nothing = new Field("Nothing", struct());
        draft.declaring(
                "a",
                command("Go", 0, nothing),
                channel("Empty", 0, struct()),
                channel("Some", 1, struct(nothing, new Field("Count", U8))));

        assertThat(find("/*/SpaceSystem//ArgumentList")).isEmpty();
        assertThat(find("/*/SpaceSystem//Parameter/@name")).containsExactly("Some");
        assertThat(find("//Member/@name")).containsExactly("Count");
    }

    @Test
    void waitsLongerForACommandThanThePacerDoes() throws Exception {
        draft.configuring("pacer", "CommandPacer", Map.of("timeout", Duration.ofMinutes(10)));

        assertThat(find("//CheckWindow/@timeToStopChecking")).hasSize(2).containsOnly("PT10M30S");
    }

    @Test
    void suggestsTheChannelThatATableMeant() {
        draft.declaring("a", channel("Level", 0, U8))
                .configuring("tables", "CcsdsPacketTables", table("fast", 16, "a.Levle"));

        assertThatThrownBy(() -> new Xtce().write(draft.named(name)))
                .hasMessage("tables: the packet fast lists a.Levle, which is not a channel. Did you mean a.Level?");
    }

    @Test
    void refusesTwoTablesWithOneApid() {
        draft.declaring("a", channel("Level", 0, U8))
                .configuring("one", "CcsdsPacketTables", table("fast", 16, "a.Level"))
                .configuring("two", "CcsdsPacketTables", table("slow", 16, "a.Level"));

        assertThatThrownBy(() -> new Xtce().write(draft.named(name))).hasMessageContaining("slow has APID 16");
    }

    private static Map<String, Object> table(String name, long apid, String channel) {
        return Map.of("packets", List.of(Map.of("name", name, "apid", apid, "channels", List.of(channel))));
    }

    private List<String> find(String path) throws Exception {
        InputSource text = new InputSource(new StringReader(new Xtce().write(draft.named(name))));
        Object document =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(text);
        NodeList found = (NodeList)
                XPathFactory.newDefaultInstance().newXPath().evaluate(path, document, XPathConstants.NODESET);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> found.item(i).getTextContent())
                .toList();
    }
}
