package dev.heddle.engine.explicit;

import dev.heddle.engine.Progress;
import dev.heddle.engine.ProofMethod;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.TraceBudget;
import dev.heddle.engine.WarningReport;
import dev.heddle.facts.RaceWarning;
import dev.heddle.facts.SitePair;
import dev.heddle.limits.Deadline;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.DynamicLinker;
import dev.heddle.model.Position;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Witness;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The violations that a search has found, each replayed, and what keeps the search from being a proof. */
public final class Findings {
    private static final Duration REPLAY_TIME = Duration.ofMinutes(1);
    private static final int MAX_RACES = 10;

    private final Program program;
    private final boolean firstRace;
    private final Map<SitePair, Optional<RaceWarning>> warningOf = new HashMap<>();
    private final List<RaceWarning> warnings;
    private final Map<RaceWarning, Result> settled = new HashMap<>();
    private final Set<RaceWarning> inexact = new HashSet<>();
    /** Those of a linked program, which has no warnings, by their lines and fields. */
    private final Map<Set<Use>, Result> races = new LinkedHashMap<>();

    private final TraceBudget traces = new TraceBudget();
    private @Nullable Result violation;
    private @Nullable Result gap;
    private @Nullable Result undefined;
    private boolean sampled;
    private boolean readsText;
    private boolean unwarned;

    private record Use(Position line, String subject) {}

    /** Traces are told in {@code program}. A search for races goes on until each of the warnings is confirmed. */
    public Findings(Program program, Query query, List<RaceWarning> warnings) {
        this.program = program;
        firstRace = query.options().firstRace();
        warnings.stream()
                .filter(warning -> !warning.isWide())
                .forEach(warning -> warning.pairs().forEach(pair -> warningOf.put(pair, Optional.of(warning))));
        this.warnings = warnings;
    }

    /** Replays a violation and keeps the first. */
    public Result report(Witness witness) {
        Result result = replay(witness);
        keep(result);
        return result;
    }

    /** Keeps a violation only if its replay succeeds, and says whether it has. */
    public boolean offer(Witness witness) {
        Result result = replay(witness);
        if (result.decisive()) {
            keep(result);
        }
        return result.decisive();
    }

    /** The same for a race. */
    public boolean offer(SitePair pair, Witness.OfRace witness) {
        Result result = replay(witness);
        if (result.decisive()) {
            keep(pair, result);
        }
        return result.decisive();
    }

    /** Whether a race between these statements would be news. */
    public boolean isNew(SitePair pair) {
        if (program.linker() != null) {
            return !isFinished() && !races.containsKey(usesIn(pair));
        }
        return warningOf(pair).map(warning -> !settled.containsKey(warning)).orElse(violation == null);
    }

    /** The same, or the only race so far has rested on a loose choice. */
    public boolean isOpen(SitePair pair) {
        return warningOf(pair).map(this::isOpen).orElse(!hasVerdict());
    }

    public List<RaceWarning> openWarnings() {
        return warnings.stream().filter(this::isOpen).toList();
    }

    /** Whether the warning is not settled, or only by a race that the replay has refused. */
    public boolean isOpen(RaceWarning warning) {
        Result known = settled.get(warning);
        return known == null || known.reason() == Reason.UNSUPPORTED || known.reason() == Reason.CRASH;
    }

    public void confirm(SitePair pair, Witness.OfRace witness) {
        keep(pair, replay(witness));
    }

    private Result replay(Witness witness) {
        // A violation that is found just before the deadline is worth the time that its replay takes.
        return Result.replayed(program, witness, Deadline.after(REPLAY_TIME));
    }

    private void keep(Result result) {
        if (!hasVerdict()) {
            violation = result;
        }
    }

    private void keep(SitePair pair, Result result) {
        keep(result);
        Trace trace = result.trace();
        if (program.linker() != null) {
            races.put(usesIn(pair), result);
            return;
        }
        warningOf(pair)
                .ifPresentOrElse(
                        warning -> {
                            settled.remove(warning);
                            settled.put(
                                    warning.showing(pair),
                                    trace == null || traces.admits(trace) ? result : TraceBudget.withoutSteps(result));
                            inexact.remove(warning);
                            if (isOpen(warning)) {
                                inexact.add(warning);
                            }
                        },
                        () -> unwarned = true);
    }

    private Optional<RaceWarning> warningOf(SitePair pair) {
        return warningOf.computeIfAbsent(
                pair,
                unused -> warnings.stream()
                        .filter(warning -> warning.isWide() && warning.has(pair))
                        .findFirst());
    }

    /** Takes a warning as settled by other means. */
    public void settle(RaceWarning warning, Result result) {
        settled.put(warning, result);
    }

    /** Takes over the undefined behaviour that an earlier job has met. */
    public void recall(Result undefinedBehaviour) {
        undefined = undefinedBehaviour;
        gap = undefinedBehaviour;
    }

    /** Notes that a run cannot be followed past a statement. */
    public void unsupported(Site site, DeadEnd cause) {
        if (undefined == null && cause.isUndefined()) {
            undefined = unknown(Reason.UNSUPPORTED, site, cause.text()).notingUndefinedBehaviour(true);
        }
        if (gap == null || gap.reason() != Reason.UNSUPPORTED) {
            gap = unknown(Reason.UNSUPPORTED, site, cause.text()).notingUndefinedBehaviour(cause.isUndefined());
        }
    }

    /** The same for a stack of calls, innermost first. In a linked program the user's line is named, and what that calls. */
    public void unsupported(List<Site> calls, DeadEnd cause) {
        DynamicLinker linker = program.linker();
        int own = linker == null ? 0 : calls.indexOf(linker.blamed(calls));
        String callee =
                own < 2 ? "" : program.procedure(calls.get(own - 1).procedure()).name();
        boolean isNews = linker != null
                && own > 1
                && linker.origin(calls.get(own - 1).procedure()).hasLines();
        unsupported(
                calls.get(own),
                isNews ? new DeadEnd(cause.undefined(), cause.what() + ", inside " + callee, cause.sequel()) : cause);
    }

    /** Notes a loose choice of a linked program, whose subject says what the runs leave out there. */
    public void doubt(Site choice, Site blamed) {
        if (gap == null) {
            gap = unknown(Reason.INCOMPLETE, blamed, program.statement(choice).subject());
        }
    }

    private Set<Use> usesIn(SitePair pair) {
        return Stream.of(pair.first(), pair.second())
                .map(program::statement)
                .map(statement -> new Use(statement.position(), statement.subject()))
                .collect(Collectors.toSet());
    }

    /** Notes that only some inputs of a statement are tried. */
    public void sampled(Site site) {
        sampled = true;
        if (gap == null) {
            gap = unknown(
                    Reason.INCOMPLETE, site, "an input or uninitialized value has too many cases to try them all");
        }
    }

    /** Notes that a run has taken a character as an input. */
    public void noteCharacter() {
        readsText = true;
    }

    public boolean readsText() {
        return readsText;
    }

    public boolean hasSampled() {
        return sampled;
    }

    /** Whether running out of states would no longer be a proof. */
    public boolean hasGap() {
        return gap != null;
    }

    /** Whether there is nothing left to look for. */
    public boolean isFinished() {
        boolean hasAll = races.isEmpty() ? settled.size() == warnings.size() : races.size() >= MAX_RACES;
        return violation != null && (firstRace || unwarned || hasAll);
    }

    /** The same for a search that can do better than a violation which rests on a loose choice. */
    public boolean isSatisfied() {
        return hasVerdict() && isFinished() && (firstRace || unwarned || inexact.isEmpty());
    }

    /** Whether the replay has refused a violation, and no better one has taken its place. */
    public boolean hasRefusal() {
        return !inexact.isEmpty() || (violation != null && !violation.decisive());
    }

    public boolean hasVerdict() {
        return violation != null && violation.decisive();
    }

    public Optional<Result> violation() {
        return Optional.ofNullable(violation);
    }

    /** The first undefined behaviour that a step has met. */
    public Optional<Result> undefinedBehaviour() {
        return Optional.ofNullable(undefined);
    }

    public Map<RaceWarning, Result> settled() {
        return Collections.unmodifiableMap(settled);
    }

    /** What a search that has run out of states shows about everything that it has not found. */
    public Result exhausted() {
        return gap != null ? gap : Result.holds(ProofMethod.SEARCH, "no reachable state has a violation");
    }

    /** The task's result, given what the search's end shows about all that it has not found. */
    public Result result(Result end) {
        return violation()
                .orElse(end)
                .withWarnings(
                        program.linker() == null
                                ? WarningReport.of(program, warnings, settled, end)
                                : WarningReport.ofRaces(races.values()));
    }

    /** Passes on the violations so far, if there is news. */
    public void tell(Progress progress) {
        if (hasVerdict()) {
            progress.update(1 + settled.size(), () -> result(WarningReport.OPEN));
        }
    }

    private Result unknown(Reason reason, Site site, String why) {
        return Result.unknown(reason, program.statement(site).position() + ": " + why);
    }
}
