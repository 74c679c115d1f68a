package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.LongSupplier;
import org.junit.Test;
import org.orrery.connector.CommandOutcome;
import org.orrery.packed.Bytes;
import org.osgi.framework.Bundle;

/** A bundle that has Declarative Services components of its own, and no generated code. */
public class HandWrittenIT extends OnFelix {
    private static final Path JAR = BUNDLES.resolve("orrery-test-handwritten.jar");
    private static final String ASSEMBLY = """
            services:
              legacy: {tick: Tick, commands: CommandSink}
            rate-groups:
              fast: {rate: 100 Hz, members: [legacy.tick]}
            """;
    private static final int NOOP = 0x700;
    private static final int THROW = 0x701;

    @Test
    public void isWiredAsAMemberAndAsACommandTarget() throws Exception {
        Operator operator = start(ASSEMBLY, JAR);
        assertThat(operator.system().missing()).isEmpty();
        awaitTicks(operator);
        assertThat(operator.command(NOOP, Bytes.of())).isEqualTo(CommandOutcome.SUCCESS);
        assertThat(operator.command(NOOP, Bytes.ofHex("01"))).isEqualTo(CommandOutcome.LENGTH_ERROR);
    }

    @Test
    public void hasItsCommandAnsweredWhenItThrows() throws Exception {
        Operator operator = start(ASSEMBLY, JAR);
        assertThat(operator.command(THROW, Bytes.of())).isEqualTo(CommandOutcome.DROPPED);
        operator.awaitEvent("reporter.Handler_Failed", "it was told to throw");
    }

    @Test
    public void isNamedWhileItIsMissingAndBoundWhenItComes() throws Exception {
        Operator operator = start(ASSEMBLY);
        assertThat(operator.system().missing())
                .hasSize(2)
                .anyMatch(line ->
                        line.startsWith("legacy.tick is missing") && line.endsWith("wanted by fast.Tick_T_Send[0]"));
        operator.awaitEvent("reporter.Service_Missing", "legacy.tick", "fast");

        Bundle late = context.installBundle(JAR.toUri().toString());
        try {
            late.start();
            assertThat(operator.system().missing()).isEmpty();
            operator.awaitEvent("reporter.Service_Bound", "legacy.tick");
            awaitTicks(operator);
            assertThat(operator.command(NOOP, Bytes.of())).isEqualTo(CommandOutcome.SUCCESS);
        } finally {
            late.uninstall();
        }
    }

    @Test
    public void isUnboundAndReportedWhenItGoes() throws Exception {
        Operator operator = start(ASSEMBLY, JAR);
        bundleNamed("org.orrery.test.handwritten").stop();
        assertThat(operator.system().missing()).hasSize(2);
        operator.awaitEvent("reporter.Service_Missing", "legacy.commands", "router");
        assertThat(operator.command(NOOP, Bytes.of())).isEqualTo(CommandOutcome.DROPPED);
    }

    private static void awaitTicks(Operator operator) {
        LongSupplier ticks =
                operator.input("legacy", "tick", LongSupplier.class).orElseThrow();
        operator.await("ticks", () -> ticks.getAsLong() >= 3);
    }
}
