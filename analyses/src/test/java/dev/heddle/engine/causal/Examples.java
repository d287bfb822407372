package dev.heddle.engine.causal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.causal.proof.Prover;
import dev.heddle.engine.causal.proof.SafetyProblem;
import dev.heddle.engine.causal.proof.Tableau;
import dev.heddle.engine.causal.proof.TableauChecker;
import dev.heddle.facts.Facts;
import dev.heddle.facts.SitePair;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.Stopwatch;
import dev.heddle.solver.interpolation.InterpolatingSolver;
import dev.heddle.system.Extent;
import dev.heddle.system.Location;
import dev.heddle.system.TransitionSystem;
import dev.heddle.system.expansion.SystemBuilder;
import dev.heddle.terms.integer.Expression;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Programs, and the ways to run the engine's parts on them. */
public final class Examples {
    /** Three threads with test-and-set locks; the first two write {@code data} under the same one. */
    static final String THREE_THREADS = """
            int l1, l2, l3, data;
            void __VERIFIER_atomic_acquire(int *lock) { __VERIFIER_assume(*lock == 0); *lock = 1; }
            void __VERIFIER_atomic_release(int *lock) { *lock = 0; }
            #define ACQUIRE(lock) __VERIFIER_atomic_acquire(&lock)
            #define RELEASE(lock) __VERIFIER_atomic_release(&lock)
            void *one(void *a) { while (1) { ACQUIRE(l1); data = 1; ACQUIRE(l2); RELEASE(l1); RELEASE(l2); } }
            void *two(void *a) { while (1) { ACQUIRE(l1); data = 2; RELEASE(l1); } }
            void *three(void *a) { while (1) { ACQUIRE(l3); ACQUIRE(l1); RELEASE(l1); RELEASE(l3); } }
            int main(void) {
              pthread_t t;
              pthread_create(&t, 0, one, 0); pthread_create(&t, 0, two, 0); pthread_create(&t, 0, three, 0);
            }""";

    /** The third thread releases a lock that it does not hold. */
    static final String THREE_THREADS_BROKEN = THREE_THREADS.replace("ACQUIRE(l3); ACQUIRE(l1);", "ACQUIRE(l3);");

    private Examples() {}

    /** Whether the program fails or races. */
    static SafetyProblem problem(String text) {
        Deadline deadline = Tasks.ampleTime();
        Facts facts = Facts.of(Programs.ofText(text), deadline);
        List<SitePair> pairs = facts.raceWarnings(deadline).stream()
                .flatMap(warning -> warning.pairs().stream())
                .toList();
        TransitionSystem system = SystemBuilder.build(facts, Extent.FIRST.watching(pairs), deadline);
        List<Expression> errors =
                new ArrayList<>(CausalEngine.locations(system, location -> location.kind() == Location.Kind.FAILED));
        system.races(pairs).forEach(race -> errors.add(CausalEngine.formula(system, race)));
        return new SafetyProblem(system, errors);
    }

    public static InterpolatingSolver solver() {
        return new InterpolatingSolver(Tasks.ampleTime(), new Stopwatch());
    }

    /** The finished tableau that the paper's Refine builds. */
    static Tableau proof(SafetyProblem problem) {
        try (InterpolatingSolver solver = solver()) {
            Prover prover = new Prover(solver);
            TableauSearch search = new TableauSearch(
                    problem, new ConflictRefinement(problem, prover, solver), prover, Tasks.ampleTime());
            assertThat(search.run(1_000, () -> false)).isTrue();
            assertThat(search.counterexample()).isEmpty();
            return search.tableau();
        }
    }

    static Optional<String> fault(SafetyProblem problem, Tableau tableau) {
        try (InterpolatingSolver solver = solver()) {
            return TableauChecker.fault(problem, tableau, solver, Tasks.ampleTime());
        }
    }

    static List<String> steps(Tableau tableau) {
        return tableau.vertices().stream()
                .map(vertex -> TableauDot.name(vertex.step()))
                .toList();
    }
}
