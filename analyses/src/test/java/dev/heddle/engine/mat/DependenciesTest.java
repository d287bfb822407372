package dev.heddle.engine.mat;

import static dev.heddle.engine.mat.SmallPrograms.join;
import static dev.heddle.engine.mat.SmallPrograms.locked;
import static dev.heddle.engine.mat.SmallPrograms.ofThreads;
import static dev.heddle.engine.mat.SmallPrograms.start;
import static dev.heddle.engine.mat.SmallPrograms.withMain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DependenciesTest {
    private static final String WRITE = "s.z = 1; ";

    @ParameterizedTest(name = "{0}")
    @MethodSource("programs")
    void keepsAConflictOnlyIfItsAccessesCanBeNeighbours(String name, String text, boolean conflict) {
        Dependencies dependencies = SmallPrograms.dependencies(text);
        List<Step> writes = dependencies
                .steps()
                .all()
                .filter(step -> step.access() != null
                        && step.access().touches().stream()
                                .anyMatch(touch -> touch.cell().name().equals("s+8")))
                .toList();

        assertThat(writes).hasSize(2);
        Step one = writes.get(0);
        Step other = writes.get(1);
        assertThat(dependencies.order().areConcurrent(one, other)
                        && dependencies.conflictsOf(one, other.thread()).get(other.index()))
                .isEqualTo(conflict);
    }

    static Stream<Arguments> programs() {
        String wait = "pthread_cond_wait(&c, &a); ";
        return Stream.of(
                arguments("nothing between them", ofThreads(WRITE, WRITE), true),
                arguments("before a start", withMain(start(1) + WRITE + start(0), WRITE, ""), false),
                arguments("after a join", withMain(start(0) + join(0) + WRITE, WRITE), false),
                arguments("after a join and a start", withMain(start(0) + join(0) + start(1), WRITE, WRITE), false),
                arguments("after a join on one path", withMain(start(0) + "if (s.x) " + join(0) + WRITE, WRITE), true),
                arguments(
                        "a child that is joined",
                        withMain(start(0) + join(0) + WRITE, start(1) + join(1), WRITE),
                        false),
                arguments(
                        "a child that outlives its parent",
                        withMain(start(0) + join(0) + WRITE, start(1), WRITE),
                        true),
                arguments("one lock", ofThreads(locked("a", WRITE), locked("a", WRITE)), false),
                arguments("two locks", ofThreads(locked("a", WRITE), locked("b", WRITE)), true),
                arguments("after an unlock", ofThreads(locked("a", "") + WRITE, locked("a", WRITE)), true),
                arguments(
                        "after a wait", ofThreads(locked("a", "if (s.x) " + wait + WRITE), locked("a", WRITE)), false),
                arguments(
                        "a lock on one path",
                        ofThreads("if (s.x) pthread_mutex_lock(&a); " + WRITE, locked("a", WRITE)),
                        true),
                arguments(
                        "an unlock on one path",
                        ofThreads(
                                "pthread_mutex_lock(&a); if (s.x) pthread_mutex_unlock(&a); " + WRITE,
                                locked("a", WRITE)),
                        true),
                arguments(
                        "a lock that depends on data",
                        ofThreads("pthread_mutex_lock(s.x ? &a : &b); " + WRITE, locked("a", WRITE)),
                        true),
                arguments(
                        "crossed histories",
                        ofThreads(locked("a", locked("b", "") + WRITE), locked("b", locked("a", "") + WRITE)),
                        false),
                arguments("one history", ofThreads(locked("a", locked("b", "") + WRITE), locked("b", WRITE)), true),
                arguments(
                        "a history that a wait has ended",
                        ofThreads(
                                locked("a", locked("b", "") + "if (s.x) " + wait + WRITE),
                                locked("b", locked("a", "") + WRITE)),
                        true));
    }
}
