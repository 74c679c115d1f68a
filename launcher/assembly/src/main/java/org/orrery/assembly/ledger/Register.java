package org.orrery.assembly.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a ledger says of one space of ids: each instance's base, and every id that was given out. Changes go to the book. */
public final class Register {
    private static final String BASE = "base";
    private static final String LATEST = "latest";

    /**
     * A space of ids.
     *
     * @param key its word in the ledger
     * @param kind what messages call its ids
     * @param block ids are set aside for an instance in multiples of this
     * @param first the lowest id that is given out unasked
     * @param end ids stay below this
     */
    public record Space(String key, String kind, int block, int first, int end) {}

    private final Book book;
    private final Space space;
    private final Set<String> present = new HashSet<>();
    private final Map<String, Integer> bases = new TreeMap<>();
    private final Set<String> newHomes = new HashSet<>();
    private final Map<Integer, List<Grant>> byId = new TreeMap<>();
    private final Map<String, List<Grant>> byThing = new HashMap<>();

    /** A number that cannot be of this space counts as not there. */
    public Register(Book book, Space space, List<String> instances) {
        this.book = book;
        this.space = space;
        instances.forEach(name -> present.add(Book.word(name)));
        book.under(BASE, space.key()).forEach((instance, base) -> {
            if (base > 0 && base <= Character.MAX_VALUE) {
                bases.put(instance, base);
            }
        });
        book.under(space.key()).forEach((key, id) -> {
            if (id > 0 && id < space.end()) {
                Grant.parse(key, id).ifPresent(this::index);
            }
        });
    }

    public Space space() {
        return space;
    }

    public Optional<Integer> baseOf(String instance) {
        return Optional.ofNullable(bases.get(Book.word(instance)));
    }

    public void setBase(String instance, int base) {
        String word = Book.word(instance);
        if (!Objects.equals(bases.put(word, base), base)) {
            book.put(Book.key(BASE, space.key(), word), base);
            if (book.under(space.key(), Grant.home(word, base)).isEmpty()) {
                newHomes.add(Grant.home(word, base));
            }
        }
    }

    /** The ids in the blocks of the instances in this plan and, if asked for, of those that have gone. */
    public BitSet reserved(boolean withGone) {
        BitSet reserved = new BitSet();
        forEachBlock((instance, base, start) -> {
            if (withGone || present.contains(instance)) {
                reserved.set(start, start + space.block());
            }
        });
        return reserved;
    }

    /** Forgets each instance that has gone and has a block in this range. It is the last resort of a space that is full. */
    public void release(int from, int to) {
        Set<String> gone = new HashSet<>();
        forEachBlock((instance, base, start) -> {
            if (start < to && start + space.block() > from && !present.contains(instance)) {
                gone.add(instance);
            }
        });
        for (String instance : gone) {
            bases.remove(instance);
            book.remove(Book.key(BASE, space.key(), instance));
            book.under(space.key(), instance)
                    .forEach((rest, id) ->
                            Grant.parse(Book.key(instance, rest), id).ifPresent(this::remove));
            book.under(LATEST, space.key(), instance)
                    .forEach((rest, id) -> book.remove(Book.key(LATEST, space.key(), instance, rest)));
        }
    }

    /** For each id, the {@link Grant#home} whose block it is in. Given bases may lie closer than a block: the higher wins. */
    @Nullable
    String[] territories() {
        @Nullable String[] homes = new String[space.end()];
        forEachBlock((instance, base, start) -> Arrays.fill(
                homes,
                Math.min(start, homes.length),
                Math.min(start + space.block(), homes.length),
                Grant.home(instance, base)));
        return homes;
    }

    /** Whether this plan is the first to put that instance at that base. */
    boolean isNew(String home) {
        return newHomes.contains(home);
    }

    List<Grant> grantsOf(int id) {
        return List.copyOf(byId.getOrDefault(id, List.of()));
    }

    List<Grant> grantsOf(String thing) {
        return List.copyOf(byThing.getOrDefault(thing, List.of()));
    }

    /** Of something that has had several ids, the one that it had last. */
    Optional<Integer> latestOf(String thing) {
        return book.get(Book.key(LATEST, space.key(), thing));
    }

    void noteLatest(Grant grant) {
        if (grantsOf(grant.thing()).stream().anyMatch(other -> other.id() != grant.id())) {
            book.put(Book.key(LATEST, space.key(), grant.thing()), grant.id());
        }
    }

    void add(Grant grant) {
        book.put(Book.key(space.key(), grant.key()), grant.id());
        index(grant);
    }

    void remove(Grant grant) {
        book.remove(Book.key(space.key(), grant.key()));
        byId.computeIfPresent(grant.id(), (id, grants) -> grants.remove(grant) && grants.isEmpty() ? null : grants);
        byThing.getOrDefault(grant.thing(), new ArrayList<>()).remove(grant);
    }

    private void index(Grant grant) {
        byId.computeIfAbsent(grant.id(), id -> new ArrayList<>()).add(grant);
        byThing.computeIfAbsent(grant.thing(), thing -> new ArrayList<>()).add(grant);
    }

    private interface BlockVisitor {
        void visit(String instance, int base, int start);
    }

    /** An instance has the block at its base, and each aligned block in which it has ever had an id. */
    private void forEachBlock(BlockVisitor visitor) {
        byId.forEach((id, grants) ->
                grants.forEach(grant -> visitor.visit(grant.instance(), grant.base(), id - id % space.block())));
        bases.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .forEach(base -> visitor.visit(base.getKey(), base.getValue(), base.getValue()));
    }
}
