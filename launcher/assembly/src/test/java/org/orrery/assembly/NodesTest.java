package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.assembly.Sketch.passive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.component.Kind;
import org.orrery.component.Referent;
import org.orrery.model.Field;
import org.orrery.model.Passage;
import org.orrery.model.Rule;
import org.orrery.model.Type;
import org.orrery.packed.U8;

class NodesTest extends Bench {
    private static final String SINK = "org.orrery.comms.BufferSink";
    private static final String SOURCE = "org.orrery.comms.BufferSource";
    private static final String SPLIT = demo() + """
            nodes:
              board: {address: 127.0.0.1:8661}
              bench: {address: 127.0.0.1:8662, instances: [plant]}
            """;
    private static final String[] TWO_HOSTS = {"nodes.board.address=10.0.0.1:8661", "nodes.bench.address=10.0.0.2:8661"
    };

    @BeforeEach
    void installComponents() throws IOException {
        jar(inHome("orrery-aeron"), "");
        install(passive("NodeBridge").events(3).channels(2, U8));
        install(passive("Oracle")
                .direct("latest", "org.example.Latest", Passage.VALUE)
                .direct("asked", "org.example.Asked", Passage.NONE)
                .direct("old", "org.example.Old", Passage.UNKNOWN));
        install(passive("Pilgrim")
                .optional("latest", "org.example.Latest")
                .optional("asked", "org.example.Asked")
                .optional("old", "org.example.Old"));
        install(passive("Manager").direct("allocate", SOURCE, Passage.NONE).input("deallocate", SINK, Kind.SYNC));
        install(passive("Porter")
                .input("in", SINK, Kind.SYNC)
                .optional("out", SINK)
                .optional("allocate", SOURCE));
        install(passive("Nurse")
                .setting(new Field(
                        "patient",
                        new Type.Text(64),
                        "",
                        Optional.empty(),
                        Optional.of(new Rule.RefersTo(Referent.INSTANCE)))));
    }

    @Test
    void putsEachInstanceOnANodeAndARateGroupWithItsMembersUnderATickerOfTheirOwn() throws Exception {
        Plan plan = plan(SPLIT);

        assertThat(plan.nodes()).extracting(Node::address).containsExactly("127.0.0.1:8661", "127.0.0.1:8662");
        assertThat(plan.nodes().get(1).instances()).containsExactly("plant", "fast", "fast-ticker", "bench-to-board");
        assertThat(plan.nodes().get(0).instances())
                .contains("router", "thermostat", "control-ticker", "board-to-bench");
        assertThat(plan.network().crossings())
                .extracting(crossing -> crossing.connection().type())
                .doesNotContain("org.orrery.connector.Tick");
    }

    @Test
    void movesNoIdOfAnInstanceBySplittingAndNoneOfALinkByAppending() throws Exception {
        Map<String, Integer> whole = ids(plan(demo()));
        Map<String, Integer> split = ids(plan(SPLIT));
        whole.keySet().removeIf(name -> name.contains("monitor."));

        assertThat(split).containsAllEntriesOf(whole);
        assertThat(ids(plan(SPLIT, "instances.more.type=Worker"))).containsAllEntriesOf(split);
    }

    @Test
    void installsTheTransportOnlyForSeveralNodes() throws Exception {
        Path aeron = inHome("orrery-aeron");

        assertThat(plan(SPLIT).bundles()).contains(aeron);
        assertThat(plan(demo()).bundles()).doesNotContain(aeron);
        assertThat(plan(demo() + "nodes: {only: {address: 127.0.0.1:1}}").bundles())
                .doesNotContain(aeron);
    }

    @Test
    void drivesAGroupFromTheTickerOfTheOneThatItFollows() throws Exception {
        Plan plan = plan(SPLIT, "rate-groups.control.follows=fast");

        assertThat(wires(plan, "-> control.")).containsExactly("fast-divider.ticks[1] -> control.Tick_T_Recv_Async");
        assertThat(plan.nodes().get(1).instances()).contains("fast-divider").doesNotContain("control");
        assertThat(problem(SPLIT, "rate-groups.fast.follows=control"))
                .contains("fast at 100 Hz cannot follow control at 10 Hz");
        assertThat(problem(SPLIT, "rate-groups.control.follows=fats")).contains("Did you mean fast?");
        assertThat(problem(SPLIT, "rate-groups.control.follows=control")).contains("cannot follow control");
    }

    @Test
    void linksTheFirstNodeToAllAndOthersOnlyWhereAWireJoinsThem() throws Exception {
        String[] third = {"nodes.desk={address: 'localhost:8663', instances: [worker]}", "instances.worker.type=Worker"
        };

        assertThat(plan(SPLIT, third).network().links()).hasSize(4).allMatch(Network.Link::sharedMemory);
        assertThat(plan(SPLIT, third[0], third[1], "rate-groups.fast.members+=worker", "nodes.bench.instances+=fast")
                        .network()
                        .links())
                .extracting(Network.Link::instance)
                .contains("bench-to-desk", "desk-to-bench");
    }

    @Test
    void letsALinksInstanceBeChangedAndRefusesOneThatNoLinkHas() throws Exception {
        assertThat(instance(plan(SPLIT, "instances.board-to-bench.id-base=0x300"), "board-to-bench")
                        .ids()
                        .event())
                .isEqualTo(0x300);
        assertThat(problem(SPLIT, "instances.board-to-board.id-base=0x300")).contains("board-to-board has no type");
    }

    @Test
    void servesAGetWithNoParametersAndRefusesAnyOtherWithTheCure() throws Exception {
        String two = across("here: {type: Pilgrim}", "there: {type: Oracle}");

        assertThat(crossingTo(plan(two + "connections: [here.latest -> there.latest]"), "latest")
                        .isGet())
                .isTrue();
        assertThat(problem(two + "connections: [here.asked -> there.asked]"))
                .isEqualTo(
                        "test.yaml:9: here.asked -> there.asked cannot cross from a to b: Asked is neither a send of packed"
                                + " types, nor a get of one with no parameters. Put both ends on one node, or use a send each way.");
        assertThat(problem(two + "connections: [here.old -> there.old]")).endsWith("Build it again.");
    }

    @Test
    void copiesBuffersIntoThePoolToWhichTheirReceiverGivesThemBack() throws Exception {
        String two = across("here: {type: Porter}", "there: {type: Porter}") + "connections: [here.out -> there.in]";
        String[] managers = {"instances.one.type=Manager", "instances.two.type=Manager", "nodes.b.instances+=[one, two]"
        };

        assertThat(problem(two)).endsWith("b has no pool to copy its buffers into. Add a BufferManager there.");
        assertThat(crossingTo(plan(two, managers), "in").pool()).contains("one");
        assertThat(crossingTo(plan(two.replace("in]", "in, there.out -> two.deallocate]"), managers), "in")
                        .pool())
                .contains("two");
        assertThat(problem(two.replace("in]", "in, here.allocate -> one.allocate]"), managers))
                .contains("a buffer is lent by a pool of the borrower's own node");
    }

    @Test
    void knowsWhereTheResponseToEachCommandIsExpected() throws Exception {
        Plan plan = plan(across("here: {type: Worker}", "there: {type: Commander}"), "nodes.b.instances+=here");

        assertThat(crossingTo(plan, "commands").answers())
                .isEqualTo(Map.of(
                        Network.Crossing.ANY_SOURCE, new Endpoint("router", "Command_Response_T_Recv_Async", 0)));
        assertThat(crossingTo(plan, "Command_T_To_Route_Recv_Async").answers())
                .isEqualTo(Map.of(6, new Endpoint("there", "responses", 0), 7, new Endpoint("there", "responses", 1)));
    }

    @Test
    void givesEachNodeThatHasParametersAStoreIfTheAssemblyHasOne() throws Exception {
        install(passive("ParameterStore").commands(2));
        install(passive("Tuned").commands(0).channels(0, U8).parameter("Gain", U8, "", "1"));

        assertThat(names(plan(across("here: {type: ParameterStore}", "there: {type: Worker}"))))
                .doesNotContain("b-parameters");
        assertThat(names(plan(across("here: {type: Worker}", "there: {type: Tuned}"))))
                .doesNotContain("b-parameters");
        assertThat(plan(across("here: {type: ParameterStore}", "there: {type: Tuned}"))
                        .nodes()
                        .get(1)
                        .instances())
                .containsExactly("there", "b-to-a", "b-parameters");
    }

    @Test
    void refusesToRestartPingOrInterlockAcrossNodes() {
        assertThat(problem(across("here: {type: Nurse, config: {patient: there}}", "there: {type: Worker}")))
                .contains("here.patient: there is on the node b, and here can do this only on its own, a.");
    }

    @Test
    void wantsAKeyOrAnOptOutForTrafficThatLeavesTheHost() throws Exception {
        assertThat(problem(SPLIT, TWO_HOSTS)).contains("leaves the host, so it needs a key");
        assertThat(plan(SPLIT + "network: {key-file: k}", TWO_HOSTS).network().links())
                .noneMatch(Network.Link::sharedMemory);
        assertThat(plan(SPLIT + "network: {authenticate: false}", TWO_HOSTS)
                        .network()
                        .settings()
                        .keyFile())
                .isEmpty();
        assertThat(plan(SPLIT, TWO_HOSTS[0], "nodes.bench.address=10.0.0.1:8662")
                        .network()
                        .links())
                .allMatch(Network.Link::sharedMemory);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nodes.bench.address=8662                   | 8662 is not an address
            nodes.bench.address=0.0.0.0:8662           | 0.0.0.0:8662 is not an address
            nodes.bench.address=host:70000             | host:70000 is not an address
            nodes.bench.address=localhost:8661         | bench has the host and port of board
            nodes.bench.address=10.0.0.2:8661          | board is on loopback, which bench at 10.0.0.2 cannot reach
            nodes.desk.instances=[]                    | the node desk has no address
            nodes.bench.instances+=plnt                | Did you mean plant?
            nodes.board.instances=plant                | plant is already on the node board
            nodes.bench.instances+=fast-ticker         | fast-ticker is made for a node or a rate group
            nodes.bench.instances+=logger              | logger serves every node, so it belongs on the first, board
            network.timeout=10ms                       | network.timeout is out of range. Choose from 100 ms to 10 min
            network.max-age=20ms                       | network.max-age is no longer than sample-period
            network.keyfil=k                           | Did you mean key-file?
            network={key-file: k, authenticate: false} | Remove one of the two
            """)
    void refusesWithTheCure(String override, String complaint) {
        assertThat(problem(SPLIT, override)).contains(complaint);
    }

    @Test
    void hashesWhatNodesMustAgreeOnAndNotWhatMayDiffer() throws Exception {
        long hash = plan(SPLIT).hash();

        for (String same : List.of("nodes.bench.address=127.0.0.2:1", "nodes.bench.driver=/x", "network.idle=0ms")) {
            assertThat(plan(SPLIT, same).hash()).as(same).isEqualTo(hash);
        }
        for (String other :
                List.of("plant.mass-kg=0.5", "nodes.bench.instances+=thermostat", "network.timeout=3s", "name=other")) {
            assertThat(plan(SPLIT, other).hash()).as(other).isNotEqualTo(hash);
        }
    }

    private static String across(String here, String there) {
        return CORE + """
                nodes:
                  a: {address: 127.0.0.1:1}
                  b: {address: 127.0.0.1:2, instances: [there]}
                instances:
                  %s
                  %s
                """.formatted(here, there);
    }

    private static Network.Crossing crossingTo(Plan plan, String input) {
        return plan.network().crossings().stream()
                .filter(crossing -> crossing.connection().to().port().equals(input))
                .findFirst()
                .orElseThrow();
    }
}
