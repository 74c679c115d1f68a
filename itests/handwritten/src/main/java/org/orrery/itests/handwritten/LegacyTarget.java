package org.orrery.itests.handwritten;

import org.orrery.component.CommandStatus;
import org.orrery.component.ServiceProperties;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.packed.Bytes;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** A command target with two commands: 0x700 succeeds if it has no arguments, and 0x701 throws. */
@Component(property = {ServiceProperties.INSTANCE + "=legacy", ServiceProperties.NAME + "=commands"})
public final class LegacyTarget implements CommandSink {
    private static final String ROUTER = "(" + ServiceProperties.INSTANCE + "=router)";
    private static final int NOOP = 0x700;
    private static final int THROW = 0x701;

    private final ResponseSink router;
    private volatile int registration;

    @Activate
    public LegacyTarget(@Reference(target = ROUTER) ResponseSink router) {
        this.router = router;
    }

    @Override
    public void command(int source, int id, Bytes arguments) {
        switch (id) {
            case REGISTER_COMMANDS -> {
                registration = arguments.u16(0);
                for (int own : new int[] {NOOP, THROW, REGISTER_COMMANDS}) {
                    router.respond(NO_SOURCE, registration, own, CommandStatus.REGISTER);
                }
            }
            case NOOP ->
                router.respond(
                        source,
                        registration,
                        id,
                        arguments.length() == 0 ? CommandStatus.SUCCESS : CommandStatus.LENGTH_ERROR);
            default -> throw new IllegalStateException("it was told to throw");
        }
    }
}
