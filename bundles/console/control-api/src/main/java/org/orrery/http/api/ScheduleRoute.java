package org.orrery.http.api;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.assembly.Connection;
import org.orrery.component.InstanceView;
import org.orrery.component.Kind;
import org.orrery.console.connector.Profile;
import org.orrery.console.connector.Profiles;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.notation.Text;
import org.orrery.control.operations.SystemAccess;
import org.orrery.http.server.Call;
import org.orrery.http.server.Rejection;

/** Gives the probe's figures of each rate group the names of its members. */
final class ScheduleRoute {

    private static final Profile.Spread NOTHING = new Profile.Spread(0, 0);

    private final SystemAccess access;
    private final Revisions revisions;
    private final Probe probe;

    ScheduleRoute(SystemAccess access, Revisions revisions, Probe probe) {
        this.access = access;
        this.revisions = revisions;
        this.probe = probe;
    }

    void answer(Call call) throws Rejection, IOException {
        Profiles profiles = probe.profiles().orElseThrow(Probe::stopped);
        Revision revision = revisions.now();
        Map<String, InstanceView> instances = new HashMap<>();
        access.view().instances().forEach(instance -> instances.put(instance.name(), instance));
        List<JsonObject> groups = revision.groups.entrySet().stream()
                .map(group -> new Group(revision, instances, group.getKey(), group.getValue())
                        .json(profiles.of(group.getKey())))
                .toList();
        call.answer(new JsonObject().with("groups", groups));
    }

    /** A group that is wired by hand may have gaps between its members, which are left out. */
    private record Group(
            Revision revision, Map<String, InstanceView> instances, String name, List<Connection> members) {

        JsonObject json(Optional<Profile> profile) {
            List<Profile.Spread> times = profile.map(Profile::members).orElse(List.of());
            return new JsonObject()
                    .with("name", name)
                    .with(
                            "periodNanos",
                            revision.rates
                                    .named(name)
                                    .map(it -> it.rate().nanos() / it.rate().cycles()))
                    .with("cycles", profile.map(Profile::cycles).orElse(0L))
                    .with("slips", profile.map(Profile::slips).orElse(0L))
                    .with(
                            "droppedTicks",
                            instance(name).map(it -> it.queue().refused()).orElse(0L))
                    .with("lateness", spread(profile.map(Profile::lateness).orElse(NOTHING)))
                    .with("duration", spread(profile.map(Profile::duration).orElse(NOTHING)))
                    .with(
                            "members",
                            members.stream()
                                    .map(wire -> member(wire, at(wire, times, NOTHING)))
                                    .toList())
                    .with("worst", profile.map(it -> cycle(it.worst(), true)))
                    .with("recent", cycles(profile.map(Profile::recent)))
                    .with("slipped", cycles(profile.map(Profile::slipped)));
        }

        private JsonObject member(Connection wire, Profile.Spread time) {
            boolean async = Optional.ofNullable(revision.specs.get(wire.to().instance()))
                    .flatMap(it -> it.component().input(wire.to().port()))
                    .filter(input -> input.kind() == Kind.ASYNC)
                    .isPresent();
            return new JsonObject()
                    .with("name", revision.rates.spell(wire.to()))
                    .with("async", async)
                    .with("time", spread(time));
        }

        private List<JsonObject> cycles(Optional<List<Profile.Cycle>> cycles) {
            return cycles.orElse(List.of()).stream()
                    .map(cycle -> cycle(cycle, cycle.slipped()))
                    .toList();
        }

        private JsonObject cycle(Profile.Cycle cycle, boolean blamed) {
            return new JsonObject()
                    .with("time", Text.time(cycle.time()))
                    .with("tick", cycle.tick())
                    .with("latenessNanos", cycle.latenessNanos())
                    .with("durationNanos", cycle.durationNanos())
                    .with("slipped", cycle.slipped())
                    .with(
                            "memberNanos",
                            members.stream()
                                    .map(wire -> at(wire, cycle.memberNanos(), 0L))
                                    .toList())
                    .with("blame", blamed ? Optional.of(blame(cycle.blame())) : Optional.empty());
        }

        private JsonObject blame(Profile.Blame blame) {
            JsonObject json = new JsonObject().with("nanos", blame.nanos());
            return switch (blame.cause()) {
                case LATE_START -> json.with("cause", "lateStart");
                case MEMBER -> json.with("cause", "member").with("member", revision.memberName(name, blame.member()));
                case EARLIER_CYCLE ->
                    json.with("cause", "earlierCycle").with("member", revision.memberName(name, blame.member()));
            };
        }

        private Optional<InstanceView> instance(String instance) {
            return Optional.ofNullable(instances.get(instance));
        }

        /** Just after an update the figures may still be of fewer members. */
        private static <T> T at(Connection wire, List<T> byIndex, T otherwise) {
            return wire.from().index() < byIndex.size()
                    ? byIndex.get(wire.from().index())
                    : otherwise;
        }

        private static JsonObject spread(Profile.Spread spread) {
            return new JsonObject().with("meanNanos", spread.meanNanos()).with("maxNanos", spread.maxNanos());
        }
    }
}
