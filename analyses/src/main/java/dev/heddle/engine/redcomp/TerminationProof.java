package dev.heddle.engine.redcomp;

import dev.heddle.engine.Evidence;
import dev.heddle.engine.ProofMethod;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.SystemChecks;
import dev.heddle.engine.Verdict;
import dev.heddle.solver.horn.Clause;
import dev.heddle.solver.horn.HornAnswer;
import dev.heddle.solver.horn.Relation;
import dev.heddle.system.SystemRun;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Expression;
import dev.heddle.trace.Move;
import dev.heddle.trace.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * RuleTermination (figure 3), after a proof that no run ends with all threads waiting. An endless run leaves some loop
 * head endlessly often. So it is enough that, for each, the transitive closure of the steps between two visits lies
 * within a finite union of ranking relations; each counterexample to that adds one, or is a lasso.
 */
final class TerminationProof {
    private static final int MAX_REFINEMENTS = 40;

    /** After this many ranking functions for one loop, a lasso is as likely as a proof. */
    private static final int REFINEMENTS_BEFORE_LASSO_SEARCH = 4;

    private static final double LASSO_SHARE = 0.4;

    private final HornSession session;
    private final TransitionSystem system;
    private final ReducedProgram program;

    private final SafetyRule rule;
    private final List<String> notes = new ArrayList<>();

    TerminationProof(HornSession session, TransitionSystem system) {
        this.session = session;
        this.system = system;
        program = session.reduce(system, (thread, location) -> false);

        rule = new SafetyRule(program, session.smt());
    }

    Result decide() {
        Result result = new SafetyProof(session, system, SafetyGoal.NO_DEADLOCK).decide();
        if (result.verdict() == Verdict.VIOLATED) {
            return result;
        }
        List<LoopClosure> proved = new ArrayList<>();
        for (LoopClosure loop : LoopClosure.all(rule)) {
            Result own = rank(loop.after(proved));
            if (own.verdict() == Verdict.HOLDS) {
                proved.add(loop);
            } else if (own.verdict() == Verdict.VIOLATED) {
                return own;
            }
            result = result.decisive() ? own : result;
        }
        if (!result.decisive()) {
            return result;
        }
        return Result.holds(
                        ProofMethod.INTEGERS,
                        "no run ends with all threads waiting, and each loop has ranking functions once those before it have ended")
                .withEvidence(Evidence.NONE.withNotes(notes));
    }

    private Result rank(LoopClosure loop) {
        Rankings rankings = Rankings.NONE;
        boolean searched = false;
        for (int round = 0; round < MAX_REFINEMENTS; round++) {
            List<Clause> clauses = loop.outside(rankings);
            session.export("termination-" + loop.name() + ".smt2", () -> clauses);
            HornAnswer answer = session.solve(clauses, rule.hints(), session.deadline());
            if (answer instanceof HornAnswer.Solution solution) {
                return confirm(loop, rankings, clauses, solution);
            }
            Lasso lasso = loop.lasso((HornAnswer.Derivation) answer);
            if (loop.repeats(lasso)) {
                return replay(lasso);
            }
            RankingSynthesis synthesis =
                    new RankingSynthesis(lasso, rankings, loop.variables(), loop.ownVariables(), session.smt());
            Optional<Rankings> refined = synthesis.general().map(rankings::with);
            if (!searched && (refined.isEmpty() || round >= REFINEMENTS_BEFORE_LASSO_SEARCH)) {
                searched = true;
                Optional<Lasso> repeating = session.refutation(loop.repeating(), rule.hints(), LASSO_SHARE)
                        .map(loop::lasso);
                if (repeating.isPresent()) {
                    return replay(repeating.get());
                }
            }
            Rankings before = rankings;

            rankings = refined.or(() -> loop.movedCounter(lasso).map(before::withCounter))
                    .or(() -> synthesis.forTheseConstants().map(before::with))
                    .orElse(before);
            if (rankings.equals(before)) {
                break;
            }
            session.count("refinements", 1);
        }
        return Result.unknown(
                Reason.INCOMPLETE, "neither linear ranking functions nor a lasso that repeats were found for " + loop);
    }

    private Result confirm(LoopClosure loop, Rankings rankings, List<Clause> clauses, HornAnswer.Solution solution) {
        Map<Relation, Expression> formulas = rule.publish(solution.formulas());

        Optional<Result> objection =
                session.objection(rule.asPublished(List.of()), formulas).or(() -> session.objection(clauses, formulas));
        if (objection.isPresent()) {
            return objection.get();
        }
        session.count("rankingFunctions", rankings.functions().size());
        notes.add(loop + ": " + rankings);
        return Result.holds(ProofMethod.INTEGERS, loop + " ends");
    }

    private Result replay(Lasso lasso) {
        SystemRun run = new SystemRun(program.system());
        lasso.stem().forEach(firing -> firing.makeIn(run));
        int loopStart = run.moves().size();
        lasso.loop().forEach(firing -> firing.makeIn(run));
        List<Move> moves = new ArrayList<>(run.moves());
        if (moves.size() == loopStart) {
            moves.add(new Move(run.numberOf(lasso.loop().get(0).edge().thread()), 0, true));
        }
        return SystemChecks.replay(system, run, new Witness.OfLasso(moves, loopStart), session.context());
    }
}
