package org.orrery.dictionary.xtce;

import java.time.Duration;
import org.orrery.comms.UplinkStage;

/**
 * The verifiers that turn progress packets into a command's acceptance and completion.
 *
 * <p>They are algorithms, though comparisons could say the same. Yamcs 5.13 ends a comparison's subscription on another
 * thread than the one that delivers packets, and when the two meet, the packet is lost to the verifiers of other commands.
 */
final class Verifiers {
    /** Yamcs notes here the sequence count that it gave the command's packet. */
    private static final String SENT_COUNT = "/yamcs/cmdHist/ccsds-seqcount";

    /** A result of null leaves the verifier waiting. */
    private static final String PREAMBLE = """

            if (count == null || sentCount == null || count.getEngValue().toLong() != sentCount.getEngValue().toLong()
                    || id.getEngValue().toLong() != sentId.getEngValue().toLong()) {
                return null;
            }
            String reached = stage.getEngValue().getStringValue();
            """;

    private static final String ACCEPTED = """
            return reached.equals("%s") ? (Object) reached : Boolean.TRUE;
            """.formatted(Downlink.literal(UplinkStage.DROPPED));

    private static final String COMPLETE =
            """
            if (reached.equals("%s")) {
                return null;
            }
            return reached.equals("%s") ? Boolean.TRUE : (Object) reached;
            """.formatted(Downlink.literal(UplinkStage.DISPATCHED), Downlink.literal(UplinkStage.SUCCESS));

    private Verifiers() {}

    /**
     * Fills the verifier set of the base command. To Yamcs, a string for a result is a failure and its reason.
     *
     * @param idArgument the argument that holds the command's id
     */
    static void write(Xml set, String idArgument, Duration patience) {
        verifier(set.add("AcceptedVerifier"), "Verify_Acceptance", ACCEPTED, idArgument, patience);

        Xml complete = set.add("CompleteVerifier");
        // Otherwise Yamcs would hold an unanswered command as pending for ever.
        complete.add("AncillaryDataSet")
                .add("AncillaryData")
                .set("name", "yamcs.onTimeout")
                .text("FAIL");
        verifier(complete, "Verify_Completion", COMPLETE, idArgument, patience);
    }

    private static void verifier(Xml verifier, String name, String verdict, String idArgument, Duration patience) {
        Xml algorithm = verifier.add("CustomAlgorithm").set("name", name);
        algorithm.add("AlgorithmText").set("language", "java-expression").text(PREAMBLE + verdict);
        Xml inputs = algorithm.add("InputSet");
        input(inputs, "count", Downlink.PROGRESS_COUNT);
        input(inputs, "id", Downlink.PROGRESS_ID);
        input(inputs, "stage", Downlink.PROGRESS_STAGE);
        input(inputs, "sentCount", SENT_COUNT);
        input(inputs, "sentId", "/yamcs/cmd/arg/" + idArgument);
        verifier.add("CheckWindow").set("timeToStopChecking", patience).set("timeWindowIsRelativeTo", "commandRelease");
    }

    private static void input(Xml inputs, String name, String parameter) {
        inputs.add("InputParameterInstanceRef").set("parameterRef", parameter).set("inputName", name);
    }
}
