package org.orrery.itests.simulator;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.orrery.component.Admission;
import org.orrery.component.ConnectorException;
import org.orrery.component.Refusal;
import org.orrery.connector.IncidentSink;
import org.orrery.glue.InputPort;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/**
 * Stands on both sides of the runtime: between each sender and its receiver's port, and between the runtime and each handler.
 * So the accounts see what goes in and what comes out, without asking the code in between.
 */
final class Taps {
    private static final Object[] NOTHING = {};

    private final Logbook logbook;
    private final Mischief mischief;
    private final ThreadLocal<Offer> offerUnderWay = new ThreadLocal<>();
    private final Map<Site, List<Account>> watchers = new IdentityHashMap<>();
    private Account[] accounts = {};
    private int handlersRunning;

    /** A handler's own code. */
    interface Handler {
        Object run() throws Throwable;
    }

    Taps(Logbook logbook, Mischief mischief) {
        this.logbook = logbook;
        this.mischief = mischief;
    }

    void add(Account account) {
        watchers.clear();
        accounts = Stream.concat(Stream.of(accounts), Stream.of(account)).toArray(Account[]::new);
    }

    void tell(Consumer<Account> news) {
        if (logbook.isPowered()) {
            for (Account account : accounts) {
                news.accept(account);
            }
        }
    }

    Optional<String> owed() {
        return Stream.of(accounts).flatMap(account -> account.owed().stream()).findFirst();
    }

    /** Whether no thread is held up in a handler. */
    boolean areAllOutside() {
        return handlersRunning == 0;
    }

    IncidentSink incidents(IncidentSink reporter) {
        return (incident, instance, connector, detail, number) -> {
            tell(account -> account.reported(incident, instance, connector, detail));
            mischief.sparing(() -> reporter.report(incident, instance, connector, detail, number));
        };
    }

    /** A receiver's port, as one sender reaches it. */
    <T> InputPort<T> port(String sender, Site site, InputPort<T> real) {
        return new InputPort<>() {
            @Override
            public boolean offer(Packer message, boolean waits) {
                Offer offer = new Offer(sender, site, message.packed().toArray(), offerUnderWay.get());
                offerUnderWay.set(offer);
                try {
                    tell(account -> account.offering(offer));
                    boolean accepted = real.offer(message, waits);
                    logbook.trace(site.key() * 31 + Arrays.hashCode(offer.message) + (accepted ? 1 : 0));
                    tell(account -> account.offered(offer, accepted));
                    return accepted;
                } finally {
                    offerUnderWay.set(offer.outer);
                }
            }

            @Override
            public boolean takesMessages() {
                return real.takesMessages();
            }

            @Override
            public Packer message() {
                return real.message();
            }

            @Override
            public Call enter() {
                return real.enter();
            }

            @Override
            public T handler() {
                return real.handler();
            }

            @Override
            public void failed(Throwable fault) {
                real.failed(fault);
            }

            @Override
            public ConnectorException unanswered() {
                return real.unanswered();
            }
        };
    }

    /** A pre-message hook has decided on the offer that this thread is making. */
    void admitted(Admission admission) {
        Offer offer = offerUnderWay.get();
        offer.admission = admission;
        tell(account -> account.admitted(offer));
    }

    /** Runs a handler, perhaps late, or throws in its place. */
    Object handle(Site site, Object[] given, Handler handler) {
        Object[] arguments = given == null ? NOTHING : given;
        handlersRunning++;
        try {
            logbook.trace(site.key() * 31 + hash(arguments));
            List<Account> watching = watchersOf(site);
            if (watching.isEmpty()) {
                mischief.strike(site);
                return handler.run();
            }
            tell(watching, account -> account.reached(site, arguments, offerUnderWay.get()));
            mischief.strike(site);
            tell(watching, account -> account.running(site, arguments));
            Object result = handler.run();
            tell(watching, account -> account.returned(site, arguments, result));
            return result;
        } catch (Refusal refusal) {
            throw refusal;
        } catch (RuntimeException | Error fault) {
            tell(account -> account.threw(site, fault));
            throw fault;
        } catch (Throwable checked) {
            throw new IllegalStateException(checked);
        } finally {
            handlersRunning--;
        }
    }

    private List<Account> watchersOf(Site site) {
        return watchers.computeIfAbsent(
                site,
                it -> Stream.of(accounts).filter(account -> account.watches(it)).toList());
    }

    private void tell(List<Account> some, Consumer<Account> news) {
        if (logbook.isPowered()) {
            some.forEach(news);
        }
    }

    /** It leaves out what has only an identity, which differs from one JVM to the next. */
    private static long hash(Object[] arguments) {
        long hash = 0;
        for (Object argument : arguments) {
            boolean isValue = argument instanceof Number || argument instanceof Boolean || argument instanceof Bytes;
            hash = hash * 31 + (isValue ? argument.hashCode() : argument instanceof Enum<?> it ? it.ordinal() : 0);
        }
        return hash;
    }
}
