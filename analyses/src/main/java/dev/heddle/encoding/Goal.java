package dev.heddle.encoding;

import dev.heddle.facts.SitePair;
import dev.heddle.model.Operator;
import dev.heddle.model.Site;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.trace.Witness;
import dev.heddle.unroll.DataAccess;
import dev.heddle.unroll.ScheduleBuilder;
import dev.heddle.unroll.Stop;
import dev.heddle.unroll.Transition;
import dev.heddle.unroll.UnrolledProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A kind of violation, as something to look for at the end of a bounded run. */
public sealed interface Goal {
    /** Each way in which a run can end in this goal. */
    List<Ending> endings(UnrolledProgram program, Interleavings interleavings);

    /** A way to end in a violation, {@code when} the term is true; {@code finish} adds its last moves to a schedule. */
    record Ending(Term when, Function<ScheduleBuilder, Witness> finish) {}

    /** Two threads of an unrolled program, by their indices. */
    record Rivals(int lower, int higher) {}

    /** A thread reaches a failure. */
    record Failure() implements Goal {
        @Override
        public List<Ending> endings(UnrolledProgram program, Interleavings interleavings) {
            return program.transitions()
                    .flatMap(transition -> transition.stops().stream()
                            .filter(stop -> stop.kind() == Stop.Kind.FAILURE)
                            .map(stop -> new Ending(
                                    program.terms().and(interleavings.standsBefore(transition), stop.when()),
                                    schedule -> {
                                        schedule.advance(transition.thread(), stop.move());
                                        return new Witness.OfFailure(schedule.moves());
                                    })))
                    .toList();
        }
    }

    /** Two threads stand before racing accesses at one of the pairs of statements. */
    record Race(List<SitePair> pairs) implements Goal {
        private record Side(Transition transition, DataAccess access) {}

        private record Meeting(Side plain, Side other) {
            Rivals rivals() {
                int one = plain.transition().thread();
                int two = other.transition().thread();
                return new Rivals(Math.min(one, two), Math.max(one, two));
            }
        }

        @Override
        public List<Ending> endings(UnrolledProgram program, Interleavings interleavings) {
            return endings(program, interleavings, any -> true);
        }

        /** Those between the threads that count. */
        public List<Ending> endings(UnrolledProgram program, Interleavings interleavings, Predicate<Rivals> counts) {
            return meetings(program).stream()
                    .filter(meeting -> counts.test(meeting.rivals()))
                    .map(meeting -> ending(program.terms(), interleavings, meeting.plain(), meeting.other()))
                    .toList();
        }

        /** The pairs of threads that have an ending. */
        public List<Rivals> rivals(UnrolledProgram program) {
            return meetings(program).stream().map(Meeting::rivals).distinct().toList();
        }

        private List<Meeting> meetings(UnrolledProgram program) {
            Map<Site, List<Side>> sides = program.transitions()
                    .flatMap(transition -> transition.accesses().stream().map(access -> new Side(transition, access)))
                    .collect(Collectors.groupingBy(side -> side.access().site()));
            List<Meeting> meetings = new ArrayList<>();
            for (SitePair pair : pairs) {
                for (Side first : sides.getOrDefault(pair.first(), List.of())) {
                    for (Side second : sides.getOrDefault(pair.second(), List.of())) {
                        int order = Integer.compare(
                                first.transition().thread(), second.transition().thread());
                        boolean mirrored = pair.first().equals(pair.second()) && order > 0;
                        if (order != 0
                                && !mirrored
                                && !(first.access().atomic() && second.access().atomic())) {
                            meetings.add(
                                    first.access().atomic() ? new Meeting(second, first) : new Meeting(first, second));
                        }
                    }
                }
            }
            return meetings;
        }

        private static Ending ending(Terms terms, Interleavings interleavings, Side plain, Side other) {
            DataAccess left = plain.access();
            DataAccess right = other.access();
            Term when = terms.all(List.of(
                    terms.or(left.writes(), right.writes()),
                    startsBeforeEnd(terms, left, right),
                    startsBeforeEnd(terms, right, left),
                    left.when(),
                    right.when(),
                    interleavings.standsBefore(plain.transition()),
                    interleavings.standsBefore(other.transition())));
            return new Ending(when, schedule -> {
                schedule.advance(plain.transition().thread(), left.move() - 1);
                schedule.advance(other.transition().thread(), right.move());
                return new Witness.OfRace(
                        schedule.moves(), schedule.numberOf(plain.transition().thread()));
            });
        }

        private static Term startsBeforeEnd(Terms terms, DataAccess one, DataAccess other) {
            return terms.apply(
                    Operator.LESS,
                    false,
                    one.address(),
                    terms.apply(Operator.ADD, false, other.address(), other.bytes()));
        }
    }
}
