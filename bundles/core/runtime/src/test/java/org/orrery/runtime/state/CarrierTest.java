package org.orrery.runtime.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.orrery.runtime.state.Version.afterSwap;
import static org.orrery.runtime.state.Version.show;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CarrierTest {
    @Test
    void carriesFieldsByNameButNotTransientStaticOrNewOnes() throws Exception {
        assertThat(afterSwap("""
                enum Mode { A, B }
                int count; String name; Mode mode; transient int scratch; static int shared; long gone;
                void use() { count = 3; name = "x"; mode = Mode.B; scratch = 4; shared = 5; }
                """, """
                enum Mode { B, C, A }
                float margin = 1.5f; Mode mode; String name; int count; transient int scratch; static int shared;
                Object show() { return List.of(count, name, mode, scratch, shared, margin); }
                """)).isEqualTo("[3, x, B, 0, 0, 1.5]");
    }

    @Test
    void leavesFinalValuesAndSettingsToTheConstructor() throws Exception {
        Version version = Version.of("""
                record Settings(int[] rates) {}
                final int gain; final Settings settings; final List<Integer> steps; final Optional<String> name; int count;
                Unit(int n) { gain = n; settings = new Settings(new int[n]); steps = Collections.nCopies(n, n); name = Optional.of("n" + n); }
                void use() { count++; }
                Object show() { return List.of(gain, settings.rates().length, steps, name.get(), count); }
                """);
        Object successor = version.make(2);
        Carrier.prepare(version.used(1), successor).carry();
        assertThat(show(successor)).isEqualTo("[2, 2, [2, 2], n2, 1]");
    }

    @Test
    void fillsFinalObjectsInPlaceSoThatTransientReferencesSurvive() throws Exception {
        assertThat(afterSwap("""
                static class Base { int inherited; }
                static final class Slot extends Base { final byte[] value; final transient Bytes window;
                    Slot(int n) { value = new byte[n]; window = Bytes.of(value); } }
                record Tally(String name, AtomicLong count) {}
                final Slot[] slots = { new Slot(1), new Slot(1) };
                final List<Tally> tallies = List.of(new Tally("a", new AtomicLong()));
                final BitSet bits = new BitSet(); final StringBuilder text = new StringBuilder("initial");
                final java.nio.ByteBuffer buffer = java.nio.ByteBuffer.allocate(4);
                final transient List<Object> seen = List.of(tallies.get(0).count(), bits, text, buffer);
                Slot current = slots[0];
                void use() { current = slots[1]; current.value[0] = 7; current.inherited = 2;
                    tallies.get(0).count().set(9); bits.set(70); text.setLength(2); buffer.put((byte) 1); }
                Object show() { return List.of(current == slots[1], new Unpacker().reset(slots[1].window).i8(), current.inherited, seen); }
                """)).isEqualTo("[true, 7, 2, [9, {70}, in, java.nio.HeapByteBuffer[pos=1 lim=4 cap=4]]]");
    }

    @Test
    void followsElementsThatMoveBetweenPreparingAndCarrying() throws Exception {
        Version version = Version.of("""
                static final class Sent { int id; final transient Bytes window = new Bytes(); Sent(int id) { this.id = id; } }
                final Sent[] sent = { new Sent(1), new Sent(2) };
                void use() { sent[0] = sent[1]; sent[1] = new Sent(3); }
                Object show() { return List.of(sent[0].id, sent[1].id, sent[1].window.length()); }
                """);
        Object old = version.make();
        Object successor = version.again().make();
        Carrier carrier = Carrier.prepare(old, successor);
        Version.call(old, "use");
        carrier.carry();
        assertThat(show(successor)).isEqualTo("[2, 3, 0]");
    }

    @Test
    void keepsTheFinalValuesOfElementsThatHaveBeenReorderedOrReplaced() throws Exception {
        assertThat(afterSwap("""
                static final class Job { final String name; int runs; Job(String name) { this.name = name; } }
                final Job[] jobs = { new Job("a"), new Job("b"), new Job("c") };
                void use() { Job first = jobs[0]; first.runs = 4; jobs[0] = jobs[1]; jobs[1] = first; jobs[2] = new Job("d"); }
                Object show() { return Arrays.stream(jobs).map(job -> job.name + job.runs).toList(); }
                """)).isEqualTo("[b0, a4, d0]");
    }

    @Test
    void replacesAnObjectWhoseFinalValuesDifferInAFieldThatIsNotFinal() throws Exception {
        assertThat(afterSwap("""
                static final class Phase { final String name; int ticks; Phase(String name) { this.name = name; } }
                Phase phase = new Phase("idle"); int[] grown = new int[1]; String cleared = "x";
                void use() { phase = new Phase("run"); phase.ticks = 2; grown = new int[] {1, 2}; cleared = null; }
                Object show() { return phase.name + phase.ticks + Arrays.toString(grown) + cleared; }
                """)).isEqualTo("run2[1, 2]null");
    }

    @Test
    void mapsStaticConstantsByNameAndNeverFillsThem() throws Exception {
        Version version = Version.of("""
                static final int[] SLOW = {1}; static final int[] FAST = {9};
                int[] own = SLOW; int[] chosen = SLOW;
                void use() { own = new int[] {5}; chosen = FAST; }
                Object show() { return List.of(own[0], chosen == FAST, SLOW[0]); }
                """);
        for (Version next : List.of(version, version.again())) {
            Object successor = next.make();
            Carrier.prepare(version.used(), successor).carry();
            assertThat(show(successor)).isEqualTo("[5, true, 1]");
        }
    }

    @Test
    void preservesIdentityAndCyclesThroughRecordsAndHashedKeys() throws Exception {
        assertThat(afterSwap("""
                record Edge(Node to, List<Integer> weights) { Edge { weights = List.copyOf(weights); } }
                static final class Node { final Set<Node> peers = new HashSet<>(); Edge edge; String name;
                    public int hashCode() { return name.hashCode(); } }
                Edge edge; Node alias;
                void use() { Node a = new Node(), b = new Node(); a.name = "a"; b.name = "b"; a.peers.add(b); b.peers.add(a);
                    edge = new Edge(a, List.of(1)); a.edge = edge; alias = b; }
                Object show() { Node a = edge.to();
                    return List.of(a.edge == edge, a.peers.contains(alias), alias.peers.contains(a), edge.weights()); }
                """)).isEqualTo("[true, true, true, [1]]");
    }

    @Test
    void carriesLongChainsWithoutOverflowingTheStack() throws Exception {
        assertThat(afterSwap("""
                static final class Node { Node next; } record Cons(Cons rest) {}
                Node head; Cons list;
                void use() { for (int i = 0; i < 100_000; i++) { Node n = new Node(); n.next = head; head = n; list = new Cons(list); } }
                Object show() { int count = 0; for (Node n = head; n != null; n = n.next) count++;
                    for (Cons c = list; c != null; c = c.rest()) count++; return count; }
                """)).isEqualTo("200000");
    }

    @Test
    void keepsTheKindOrderAndBoundsOfCollections() throws Exception {
        assertThat(afterSwap("""
                enum Key { A, B } static final Comparator<String> BY_LENGTH = Comparator.comparing(String::length);
                Map<Key, Integer> empty; Set<Key> keys; Map<String, Integer> recent; Set<String> sorted; Queue<Key> bounded;
                Map<Object, Key> byIdentity; List<Key> frozen; Optional<Key> maybe; AtomicReference<Key> cell;
                final Map<String, Key> map = new TreeMap<>(Comparator.reverseOrder()); final Set<String> view = map.keySet();
                void use() { empty = new EnumMap<>(Key.class); keys = EnumSet.of(Key.B);
                    recent = new LinkedHashMap<>(4, 1, true); recent.put("a", 1); recent.put("b", 2);
                    sorted = new TreeSet<>(BY_LENGTH); sorted.addAll(List.of("aaa", "z"));
                    bounded = new ArrayBlockingQueue<>(1); bounded.add(Key.A);
                    byIdentity = new IdentityHashMap<>(); byIdentity.put(this, Key.B); frozen = List.of(Key.A);
                    maybe = Optional.of(Key.B); cell = new AtomicReference<>(Key.A); map.put("a", Key.A); map.put("b", Key.B); }
                Object show() { empty.put(Key.A, 1); recent.get("a");
                    return List.of(empty, keys.contains(Key.B), recent, sorted, bounded.offer(Key.B), byIdentity.get(this) == Key.B,
                        frozen.get(0) == Key.A, maybe.get() == Key.B, cell.get() == Key.A, view); }
                """))
                .isEqualTo("[{A=1}, true, {b=2, a=1}, [z, aaa], false, true, true, true, true, [b, a]]");
    }

    @Test
    void fillsWrappersAndSubclassesOfCollections() throws Exception {
        assertThat(afterSwap("""
                final Map<String, Integer> recent = new LinkedHashMap<>() {
                    protected boolean removeEldestEntry(Map.Entry<String, Integer> eldest) { return size() > 2; } };
                final Set<String> sorted = Collections.synchronizedSortedSet(new TreeSet<>());
                void use() { recent.put("a", 1); recent.put("b", 2); sorted.add("s"); }
                Object show() { recent.put("c", 3); return List.of(recent, sorted); }
                """)).isEqualTo("[{b=2, c=3}, [s]]");
    }

    @Test
    void handsOverByReferenceWhatOthersMayBeWaitingOn() throws Exception {
        Version version = Version.of("""
                final Semaphore released = new Semaphore(0);
                final Map<Integer, CompletableFuture<String>> awaited = new HashMap<>();
                void use() { awaited.put(1, new CompletableFuture<>()); }
                Object show() { return List.of(released, awaited.get(1)); }
                """);
        Object old = version.used();
        Object successor = version.again().make();
        Carrier.prepare(old, successor).carry();
        assertThat(Version.call(successor, "show")).isEqualTo(Version.call(old, "show"));
    }

    @Test
    void mapsHandlesLambdasAndTheComponentToTheSuccessors() throws Exception {
        Version version = Version.of("""
                record Out(Runnable get, Runnable waiting) implements Outlet<Runnable> { public boolean isConnected() { return true; } }
                final class Task { final Outlet<Runnable> out; final transient Runnable call; final transient Object lock = new Object();
                    Task() { out = outlet; call = outlet.waiting(); } Unit owner() { return Unit.this; } }
                int calls; final Outlet<Runnable> outlet = new Out(() -> {}, () -> calls++); final Runnable twice = () -> calls += 2;
                final List<Task> tasks = new ArrayList<>();
                void use() { tasks.add(new Task()); }
                Object show() { Task task = tasks.get(0); task.call.run(); twice.run();
                    return List.of(task.out == outlet, task.owner() == this, task.lock != null, calls); }
                """);
        Object successor = version.again().make();
        Carrier.prepare(version.used(), successor).carry();
        assertThat(show(successor)).isEqualTo("[true, true, true, 3]");
    }

    @Test
    void makesObjectsAnewByTheirConstructorWithoutArguments() throws Exception {
        String use =
                "final List<Item> items = new ArrayList<>(); void use() { items.add(new Item()); items.get(0).n = 4; }";
        assertThat(afterSwap(use + "static final class Item { int n; }", use + """
                static final class Item { int n; String added = "new"; final transient int[] scratch = {8}; }
                Object show() { Item item = items.get(0); return item.n + item.added + item.scratch[0]; }
                """))
                .isEqualTo("4new8");
    }

    @Test
    void saysSoWhenAFinalFieldHoldsAnotherClass() throws Exception {
        String classes =
                "interface Filter {} static class Mean implements Filter { int n; } static class Median implements Filter { int n; }";
        Object old = Version.of(classes + "final Filter filter = new Mean();").make();
        Object successor =
                Version.of(classes + "final Filter filter = new Median();").make();
        assertThat(Carrier.prepare(old, successor).carry())
                .containsExactly("Unit.filter was a Mean and is a Median, so it starts afresh");
    }

    @Test
    void keepsNoClassLoaderAlive() throws Exception {
        Version version = Version.of("""
                enum Mode { A } record Pair(Mode mode) {} static final class Box { Pair pair; Box(Pair pair) { this.pair = pair; } }
                final List<Box> boxes = new ArrayList<>(); Map<Mode, Integer> empty; int n;
                @Migrate("n") void take(int before) { if (before == 1) throw new IllegalStateException(); }
                void use() { n++; empty = new EnumMap<>(Mode.class); boxes.add(new Box(new Pair(Mode.A))); }
                """);
        List<Object> kept = new ArrayList<>();
        WeakReference<ClassLoader> retired = retire(version, kept);
        await().until(() -> {
            System.gc();
            return retired.get() == null;
        });
        assertThat(kept).hasSize(2);
    }

    /** Keeps a successor and a refusal, and nothing else. */
    private static WeakReference<ClassLoader> retire(Version version, List<Object> kept) throws Exception {
        Version first = version.again();
        Object old = first.used();
        try {
            Carrier.prepare(old, first.make()).carry();
        } catch (CarryException e) {
            kept.add(e);
        }
        Version.call(old, "use");
        Object successor = version.make();
        Carrier.compare(first.type(), version.type());
        Carrier.prepare(old, successor).carry();
        kept.add(successor);
        return new WeakReference<>(first);
    }
}
