package dev.heddle.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.checks.Instrumentation;
import dev.heddle.engine.Job;
import dev.heddle.engine.Options;
import dev.heddle.engine.Part;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import dev.heddle.model.Assumption;
import dev.heddle.model.Checks;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CheckJobsTest {
    private static final Result OPEN = Result.OUT_OF_TIME;
    private static final List<String> STATEMENTS = List.of(
            "x = x + 1;",
            "y = x - 1;",
            "a[x] = 1;",
            "a[y + 1] = x;",
            "big = big + x;",
            "x = 0;",
            "y = a[1] * 2;",
            "big -= y;");

    private static Query query(Property property) {
        return new Query(property, false, "auto", Options.DEFAULT);
    }

    private static Program checked(Program program, Checks.Aim aim) {
        return Instrumentation.of(program, aim, true, Tasks.ampleTime());
    }

    private static List<Result> results(Split split, Query query, Program program) {
        return split.parts().stream()
                .map(part -> Tasks.run(new Job(query, part, List.of()), program, Tasks.AMPLE))
                .toList();
    }

    private static Result merged(Split split, List<Result> results, Query query, Program program) {
        return Tasks.run(new Job(query, split.finish(), results), program, Tasks.AMPLE);
    }

    @Test
    void thePartsTogetherAgreeWithASearchOfTheWhole() {
        List<Verdict> seen = new ArrayList<>();
        for (int seed = 0; seed < Integer.getInteger("heddle.seeds", 4); seed++) {
            Random random = new Random(seed * 7919L);
            Query query = query(seed % 2 == 0 ? Property.MEMORY : Property.OVERFLOW);
            String text = """
                    int x, y, a[3], big = 2147483646;
                    void *other(void *unused) {%s return 0; }
                    int main(void) { pthread_t t; pthread_create(&t, 0, other, 0);%s }""".formatted(statements(random), statements(random));
            Program program = Programs.ofText(text);
            Program checked = checked(program, query.aim());
            Result whole = Tasks.check(program, query.property(), "explicit");
            if (whole.decisive() && CheckJobs.pay(checked, OPEN, Tasks.ampleTime())) {
                Split split = CheckJobs.split(checked, OPEN, Tasks.ampleTime());
                Result merged = merged(split, results(split, query, program), query, program);
                assertThat(merged.verdict())
                        .as("%s in %s", merged.detail(), text)
                        .isEqualTo(whole.verdict());
                seen.add(merged.verdict());
            }
        }
        assertThat(seen).contains(Verdict.HOLDS, Verdict.VIOLATED);
    }

    private static String statements(Random random) {
        return Stream.generate(() -> "\n" + STATEMENTS.get(random.nextInt(STATEMENTS.size())))
                .limit(4)
                .collect(Collectors.joining());
    }

    @Test
    void aPartHasOnlyItsOwnChecksAndAProofNeedsAllParts() {
        Program program = Programs.ofText("""
                int main(void) {
                  int n = __VERIFIER_nondet_int();
                  int half = n / 2 + 1;
                  int next = n + 1;
                  return next - 1 > half;
                }""");
        Query query = query(Property.OVERFLOW);
        Split split = CheckJobs.split(checked(program, query.aim()), OPEN, Tasks.ampleTime());
        List<Result> results = results(split, query, program);

        assertThat(split.parts())
                .extracting(Part::label)
                .containsExactly("checks of line 3", "checks of line 4", "checks of line 5");
        assertThat(results).extracting(Result::verdict).containsExactly(Verdict.HOLDS, Verdict.VIOLATED, Verdict.HOLDS);
        assertThat(merged(split, results, query, program).trace())
                .isEqualTo(results.get(1).trace());
        Result proof = results.get(0);
        Result bounded = Result.unknown(Reason.BOUND, "");
        assertThat(merged(split, List.of(proof, bounded, proof), query, program).reason())
                .isEqualTo(Reason.BOUND);
        // The part that has run out of time gets what is left.
        assertThat(merged(split, List.of(proof, OPEN, proof), query, program).verdict())
                .isEqualTo(Verdict.VIOLATED);
        Result assuming = proof.withAssumptions(List.of(Assumption.POINTERS_SHARE_AN_OBJECT));
        assertThat(merged(split, List.of(OPEN, assuming, assuming), query, program)
                        .assumptions())
                .contains(Assumption.NO_OTHER_UNDEFINED_BEHAVIOUR, Assumption.POINTERS_SHARE_AN_OBJECT);
    }

    @Test
    void staysWholeWhereNoPartCouldHaveAProof() {
        Program list = Programs.ofText("""
                int a[2];
                int main(void) {
                  a[__VERIFIER_nondet_int()] = 1;
                  a[__VERIFIER_nondet_int()] = 2;
                  for (int i = 0; i < 2; i++) { int *p = malloc(4); *p = 1; free(p); }
                }""");
        Program assertions = Programs.ofText(
                "int main(void) {\nassert(__VERIFIER_nondet_int());\nassert(__VERIFIER_nondet_int());\n}");

        assertThat(CheckJobs.pay(checked(list, Checks.Aim.MEMORY), OPEN, Tasks.ampleTime()))
                .isFalse();
        assertThat(CheckJobs.pay(assertions, OPEN, Tasks.ampleTime())).isFalse();
    }
}
