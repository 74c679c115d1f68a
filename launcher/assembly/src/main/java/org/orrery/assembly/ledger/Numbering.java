package org.orrery.assembly.ledger;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.orrery.assembly.source.Problems;

/**
 * Gives each command, event or channel of one space its id, once the bases are known. In turn:
 *
 * <ol>
 *   <li>what the ledger knows keeps its id;
 *   <li>what is pinned takes its id, even from something that has gone, which yields it;
 *   <li>what yielded its id takes it back if it is free again;
 *   <li>what is new takes the id that its descriptor gives it, if that was never used, and else the next such.
 * </ol>
 */
public final class Numbering {
    private static final int NONE = -1;

    /** A claim, and its key and id as they are worked out. */
    private static final class Applicant {
        final Claim claim;
        final Grant plain;
        int id = NONE;

        Applicant(Claim claim) {
            this.claim = claim;
            plain = claim.grant(claim.plainId());
        }
    }

    private final Register register;
    private final Register.Space space;
    private final Problems problems;
    private final Map<Integer, Claim> holders = new HashMap<>();
    private final Set<String> refused = new HashSet<>();

    private Numbering(Register register, Problems problems) {
        this.register = register;
        this.problems = problems;
        space = register.space();
    }

    /** The id of each claim, in their order. If one could not be met, that has been reported. */
    public static List<Integer> of(List<Claim> claims, Register register, Problems problems) {
        List<Applicant> all = claims.stream().map(Applicant::new).toList();
        Numbering numbering = new Numbering(register, problems);
        waiting(all).stream().filter(it -> !numbering.isForced(it)).forEach(numbering::keep);
        waiting(all).stream().filter(numbering::isForced).forEach(numbering::force);
        waiting(all).forEach(numbering::takeBack);
        if (!waiting(all).isEmpty()) {
            Vacancies vacancies = new Vacancies(register);
            for (Applicant next : waiting(all)) {
                if (vacancies.take(next.plain.home(), next.plain.id())) {
                    numbering.give(next, next.plain.id());
                }
            }
            waiting(all).forEach(next -> numbering.place(next, vacancies));
        }
        return all.stream().map(it -> it.id).toList();
    }

    private static List<Applicant> waiting(List<Applicant> all) {
        return all.stream().filter(it -> it.id == NONE).toList();
    }

    /** At a base where it has never been, an instance is numbered just as its descriptor says. */
    private boolean isForced(Applicant applicant) {
        return applicant.plain.pinned() || register.isNew(applicant.plain.home());
    }

    private void keep(Applicant applicant) {
        List<Grant> known = register.grantsOf(applicant.plain.thing());
        Optional<Integer> latest = register.latestOf(applicant.plain.thing());
        Stream<Grant> same = known.stream()
                .filter(grant -> grant.packing().equals(applicant.plain.packing()))
                .sorted(Comparator.comparing(Grant::pinned).thenComparing(grant -> latest.orElse(NONE) != grant.id()));
        Stream<Grant> extended = known.stream()
                .filter(grant -> register.grantsOf(grant.id()).stream()
                        .allMatch(other -> other.yielded() || succeeds(applicant, other)))
                .sorted(Comparator.comparing(grant -> latest.orElse(NONE) != grant.id()));
        Stream.concat(same, extended)
                .filter(grant -> !grant.yielded() && !holders.containsKey(grant.id()))
                .findFirst()
                .ifPresent(grant -> give(applicant, grant.id()));
    }

    private void force(Applicant applicant) {
        int id = applicant.plain.id();
        Claim holder = holders.get(id);
        if (holder != null) {
            refuse(applicant, id, heldBy(holder));
        } else if (id >= space.end()) {
            refuse(applicant, id, "and they must stay below " + hex(space.end()));
        } else {
            give(applicant, id);
        }
    }

    /** Under a base that a file gives, other ids will not do if another instance has these. */
    private void takeBack(Applicant applicant) {
        register.grantsOf(applicant.plain.thing()).stream()
                .filter(grant -> grant.yielded() && grant.packing().equals(applicant.plain.packing()))
                .min(Comparator.comparing((Grant grant) -> holders.containsKey(grant.id()))
                        .thenComparing(Grant::pinned))
                .ifPresent(grant -> {
                    Claim holder = holders.get(grant.id());
                    if (holder == null) {
                        give(applicant, grant.id());
                    } else if (applicant.claim.baseGiven() && !holder.instance().equals(applicant.claim.instance())) {
                        refuse(applicant, grant.id(), heldBy(holder));
                    }
                });
    }

    private static String heldBy(Claim holder) {
        return "which " + holder.label() + " has had so far, and ids do not move";
    }

    private void place(Applicant applicant, Vacancies vacancies) {
        Claim claim = applicant.claim;
        OptionalInt id = vacancies.takeNext(applicant.plain.home(), claim.base());
        if (id.isPresent()) {
            give(applicant, id.getAsInt());
        } else if (refused.add(claim.instance())) {
            problems.add(
                    claim.place(),
                    "no " + space.kind() + " id is left for " + claim.label()
                            + ". Use fewer instances, or start with --fresh to number everything anew.");
        }
    }

    private void give(Applicant applicant, int id) {
        applicant.id = id;
        holders.put(id, applicant.claim);
        Grant grant = id == applicant.plain.id() ? applicant.plain : applicant.claim.grant(id);
        List<Grant> earlier = register.grantsOf(id);
        if (earlier.stream()
                .noneMatch(other -> !other.yielded()
                        && other.thing().equals(grant.thing())
                        && other.packing().equals(grant.packing()))) {
            for (Grant other : earlier) {
                if (!other.yielded() && !succeeds(applicant, other)) {
                    register.remove(other);
                    register.add(other.withYielded(true));
                }
            }
        }
        if (earlier.contains(grant.withYielded(true))) {
            register.remove(grant.withYielded(true));
        }
        if (!earlier.contains(grant)) {
            register.add(grant);
        }
        register.noteLatest(grant);
    }

    /** Whether the applicant is the same thing as that, and would read its bytes rightly. */
    private static boolean succeeds(Applicant applicant, Grant earlier) {
        return earlier.thing().equals(applicant.plain.thing())
                && Packing.of(applicant.claim.definition().type()).reads(earlier.packing());
    }

    /** A base that does not suit is reported for one of its ids. */
    private void refuse(Applicant applicant, int id, String why) {
        Claim claim = applicant.claim;
        applicant.id = id;
        boolean byBase = claim.baseGiven() && (register.isNew(applicant.plain.home()) || !applicant.plain.pinned());
        if (!byBase || refused.add(claim.instance())) {
            problems.add(
                    claim.place(),
                    (byBase
                                    ? "the id-base of " + claim.instance() + " gives " + claim.label()
                                    : "the source of " + claim.label() + " pins it to the local id "
                                            + claim.definition().localId() + ", which gives it")
                            + " the " + space.kind() + " id " + hex(id) + ", " + why + ". Choose another "
                            + (byBase ? "id-base" : "id") + ", or start with --fresh to number everything anew.");
        }
    }

    private static String hex(int id) {
        return "0x%X".formatted(id);
    }
}
