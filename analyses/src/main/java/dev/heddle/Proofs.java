package dev.heddle;

import dev.heddle.engine.Job;
import dev.heddle.engine.MemoryModel;
import dev.heddle.engine.ProofMethod;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningReport;
import dev.heddle.facts.AddressUses;
import dev.heddle.facts.Obstacle;
import dev.heddle.facts.Point;
import dev.heddle.facts.PointsTo;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.model.Assumption;
import dev.heddle.model.Expr;
import dev.heddle.model.Program;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Holds an engine's proof against what no engine models: it takes the proof back, or says what it rests on. */
final class Proofs {
    private static final String WEAK_ORDER =
            "an atomic operation with an order weaker than seq_cst, which is not modelled;"
                    + " --memory-model sc takes every order as seq_cst";

    private final Query query;
    private final Program program;
    private final Deadline deadline;
    private final PointsTo pointsTo;
    private final AddressUses addresses;

    private Proofs(Query query, Program program, Deadline deadline) {
        this.query = query;
        this.program = program;
        this.deadline = deadline;
        pointsTo = new PointsTo(program, deadline.withGrace());
        addresses = new AddressUses(pointsTo, deadline.withGrace());
    }

    static Result review(Result result, Job job, Program program, Deadline deadline) {
        boolean holds = result.verdict() == Verdict.HOLDS;
        if (program.skeleton() != null) {
            return result;
        } else if (result.reason() == Reason.CRASH) {
            return new Proofs(job.query(), program, deadline).explain(result);
        } else if (!holds && result.warnings().stream().noneMatch(warning -> warning.verdict() == Verdict.HOLDS)) {
            return result;
        }
        // A part's proof has been through here, and what can stand in the way is the same for all parts.
        List<Result> provedParts = job.partResults().stream()
                .filter(part -> part.verdict() == Verdict.HOLDS)
                .toList();
        if (!provedParts.isEmpty()) {
            return holds
                    ? result.withAssumptions(provedParts.stream()
                            .flatMap(part -> part.assumptions().stream())
                            .toList())
                    : result;
        }
        try {
            boolean withoutData = holds && job.query().property() == Property.ATOMICITY;
            return new Proofs(job.query(), program, deadline)
                    .review(withoutData ? result.withAssumptions(ProofMethod.FACTS.assumptions()) : result);
        } catch (OutOfTimeException timeout) {
            return WarningReport.withoutProofs(result, Reason.TIMEOUT, "the time limit was reached");
        }
    }

    private Result review(Result result) {
        Optional<Obstacle> obstacle = weakOrder().or(() -> useOfLayout(result));
        if (obstacle.isPresent()) {
            return WarningReport.withoutProofs(
                    result, Reason.UNSUPPORTED, obstacle.get().toString());
        }
        return result.verdict() == Verdict.HOLDS ? result.withAssumptions(assumptions(result)) : result;
    }

    /** An engine and the interpreter lay memory out differently, so a counterexample that needs one layout does not replay. */
    private Result explain(Result crash) {
        Optional<Obstacle> cause = addresses.arithmetic().or(addresses::dependentValue);
        Result explained = cause.map(use -> Result.unknown(Reason.UNSUPPORTED, use.toString())
                        .plusStats(crash.stats())
                        .withWarnings(crash.warnings()))
                .orElse(crash);
        return review(explained);
    }

    private Optional<Obstacle> weakOrder() {
        return pointsTo.points()
                .map(Point::statement)
                .filter(statement -> query.memoryModel() != MemoryModel.SC
                        && statement.assumptions().contains(Assumption.WEAK_ORDERS_ARE_SEQUENTIAL))
                .map(statement -> new Obstacle(WEAK_ORDER, statement.position()))
                .findFirst();
    }

    private Optional<Obstacle> useOfLayout(Result result) {
        boolean ignoresComparisons = Set.copyOf(result.assumptions()).equals(ProofMethod.FACTS.assumptions());
        return addresses
                .arithmetic()
                .or(() -> ignoresComparisons
                        ? Optional.empty()
                        : addresses.dependentValue().or(() -> staleComparison(result)));
    }

    /** A further search is worth its time only for a whole proof. */
    private Optional<Obstacle> staleComparison(Result result) {
        List<AddressUses.Comparison> stale = addresses.staleComparisons(deadline.withGrace());
        if (stale.isEmpty()
                || (result.verdict() == Verdict.HOLDS && LivenessProbes.pass(program, pointsTo, stale, deadline))) {
            return Optional.empty();
        }
        return Optional.of(new Obstacle(
                "a comparison with the address of a freed object or the handle of a joined thread, which a new one can have too",
                stale.get(0).point().statement().position()));
    }

    private Set<Assumption> assumptions(Result proof) {
        Set<Assumption> ofProgram = EnumSet.of(Assumption.NO_UNDEFINED_BEHAVIOUR);
        pointsTo.points().forEach(point -> {
            ofProgram.addAll(point.statement().assumptions());
            point.instruction()
                    .operands()
                    .forEach(operand -> operand.forEachNode(node -> ofProgram.addAll(assumptionsAt(point, node))));
        });
        if (addresses.assumesOneObject()) {
            ofProgram.add(Assumption.POINTERS_SHARE_AN_OBJECT);
        }
        if (query.property() != Property.RACE && pointsTo.threads().size() > 1) {
            ofProgram.add(Assumption.RACES_ARE_SEQUENTIAL);
        }
        // What some method assumes counts only if this one does. A proof that names no method has them all.
        if (!proof.assumptions().isEmpty()) {
            ofProgram.removeIf(assumption -> !proof.assumptions().contains(assumption)
                    && Arrays.stream(ProofMethod.values())
                            .anyMatch(method -> method.assumptions().contains(assumption)));
        }
        return ofProgram;
    }

    private List<Assumption> assumptionsAt(Point point, Expr expr) {
        if (expr instanceof Expr.Offset offset
                && pointsTo.value(point, offset.index()).constant() == null) {
            return List.of(Assumption.POINTERS_STAY_IN_BOUNDS);
        }
        return expr instanceof Expr.Binary binary && binary.canOverflow()
                ? List.of(Assumption.NO_SIGNED_OVERFLOW, Assumption.SIGNED_ARITHMETIC_WRAPS)
                : List.of();
    }
}
