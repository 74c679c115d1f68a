package org.orrery.processor;

import static org.orrery.processor.Source.assertErrors;

import org.junit.jupiter.api.Test;

class StateErrorsTest {
    private static void assertErrorsInUnit(String members) {
        assertErrors("@Passive static final class Unit { interface Outputs { @Output Beat beat(); } " + members + "}");
    }

    @Test
    void acceptsWhatASwapCarriesOrLeavesToTheConstructor() {
        assertErrorsInUnit("""
            enum Mode { A } sealed interface Plan<T> {} record Hold<T>(T value, int[] more) implements Plan<T> {}
            static final class Node<T> { T value; Node<T> next; final Runnable own = () -> {}; final Object lock = new Object(); }
            final class Inner { Unit owner; final Comparator<String> order; Inner(int n) { order = null; } }
            static final int[] TABLE = {1}; static final List<String> NAMES = List.of("a"); static final Bytes NONE = new Bytes();
            Outputs out; Beat beat; Outlet<Beat> outlet; Context context; Mode mode; Plan<Long> plan; Node<Mode> head;
            final Inner[] inners = {}; final Map<Mode, List<? extends Plan<String>>> plans = new EnumMap<>(Mode.class);
            final java.util.function.LongSupplier clock = () -> 0; final Object lock = new Object(); final Packer packer = new Packer(1);
            java.util.concurrent.CompletableFuture<CommandStatus> answer; java.time.Duration period; Random random; BitSet bits;
            transient Thread worker; static transient int scratch;
            """);
    }

    @Test
    void refusesAChangingFieldThatCannotBeCarried() {
        assertErrorsInUnit("""
            Thread worker; //! Unit.worker is a Thread, which a swap cannot carry. Make the field transient
            final java.util.concurrent.ExecutorService pool = null; //! Unit.pool is an ExecutorService
            Runnable next; //! Unit.next can be any Runnable
            Object anything; //! Unit.anything can be any Object
            interface Open {} final Deque<Open> queue = null; //! Unit.queue[] can be any
            final Map<String, List<?>> lists = null; //! Unit.lists[][] can be any Object
            record Task(Runnable work) {} final List<Task> tasks = null; //! Unit.tasks[].work can be any Runnable
            record Own() {} java.util.concurrent.CompletableFuture<Own> future; //! would keep the old version's
            static final class Worker extends Thread {} final Worker[] crew = {}; //! extends Thread
            """);
    }

    @Test
    void pointsAtTheInnermostFieldAndGivesItsPath() {
        assertErrorsInUnit("""
            static class Base {
                java.io.InputStream in; //! Unit.device.ports[].in is an InputStream
            }
            static final class Port extends Base {} static final class Device { final Port[] ports = {}; }
            final Device device = new Device();
            """);
    }

    @Test
    void offersOnlyTheCureThatIsTheUsersToApplyWhenTheFieldIsInALibrary() {
        assertErrorsInUnit("""
            final org.orrery.processor.LibraryClass filter = null; //! cannot carry. That is in a class from another jar. Make filter transient
            """);
    }

    @Test
    void refusesStateThatBelongsToAClass() {
        assertErrorsInUnit("""
            static int count; //! Unit.count is static and can change
            static final List<String> SEEN = new ArrayList<>(); //! Unit.SEEN is static and can change
            static final java.util.concurrent.atomic.AtomicLong NEXT = null; //! Unit.NEXT is static
            static final class Tally { int n; } static final Tally TALLY = new Tally(); //! Unit.TALLY is static
            enum Mode { A; int uses; } //! Mode.uses belongs to an enum
            """);
    }

    @Test
    void refusesWhatOnlyTheSetUpAssignsAndASwapDoesNotCarry() {
        assertErrorsInUnit("""
            static final class Link { transient int[] buffer; void open() { this.buffer = new int[1]; } }
            final Link link = new Link(); TextLog log; transient String name; Context context;
            Unit(Context context) { this.context = context; }
            void openLog() { log = context.console(); }
            @SetUp void start() { name = ""; openLog(); link.open(); } //! start assigns Unit.name and Unit.log and Link.buffer, which would be null
            """);
    }

    @Test
    void acceptsASetUpWhoseWorkIsNotLost() {
        assertErrorsInUnit(
                "transient String name; @SetUp @OnResume void start() { name = \"\"; } @TearDown @OnRetire void stop() {}");
        assertErrorsInUnit("""
            transient String initial = ""; transient String built; transient String lazy; transient String hidden;
            transient long count; String carried;
            Unit() { built = ""; }
            String lazy() { if (lazy == null) { lazy = ""; } return lazy; }
            @SetUp void start() { String hidden; hidden = ""; initial = built = carried = lazy(); count = 1; }
            """);
    }

    @Test
    void checksTheHooksOfASwap() {
        assertErrorsInUnit("""
            @OnResume void a(int x) {} //! a does not suit @OnResume
            @OnRetire void b() {}
            @OnRetire void c() {} //! c has the same job as b
            static final class Part { @OnResume void d() {} } //! @OnResume has no effect on d
            """);
    }

    @Test
    void checksMigrationsInAnyClass() {
        assertErrors("""
            int level; final int[] ring = {};
            @Migrate("level") void good(float before) {} @Migrate("level") void older(long before) {}
            @MigrateBack("level") float back() { return 0; } @MigrateBack("ring") int[] shrink() { return ring; }
            @Migrate("level") void a(float before) {} //! a has the same job as good
            @Migrate("level") void b() {} //! Declare it as void b(T before)
            @Migrate("level") int c(byte before) { return 0; } //! does not suit @Migrate
            @Migrate("level") static void d(short before) {} //! Remove `static`
            @Migrate("part.level") void e(int before) {} //! put the method in the class that had the field
            @Migrate("level") <T> void f(T before) {} //! has type parameters
            @MigrateBack("level") void g() {} //! Declare it as T g()
            @MigrateBack("level") int h() { return 0; } //! would never run, as level still has that name and type
            record Point(int x) { @Migrate("x") void i(long before) {} } //! Migrate the field that holds the record
            interface Face { @Migrate("x") void j(long before); } //! is not in a class
            """);
    }
}
