package dev.heddle.bench.causal;

import dev.heddle.bench.Generator;
import java.util.List;

/**
 * The general class of programs with locks from Kupriyanov and Finkbeiner. Each thread loops for ever over two
 * critical sections, which are nested, overlap, or have a jump from one into the other. A section writes its thread's
 * number at its start, and asserts at its end that no other thread has come in.
 */
final class LockPrograms implements Generator {
    /** In a shape, A and B stand for two locks; LEAVE_A is where a broken thread lets go too early. */
    private static final List<String> SHAPES = List.of("""
                ENTER(A, ME);
                ENTER(B, ME);
                LEAVE(B, ME);
                LEAVE_A(A, ME);
            """, """
                ENTER(A, ME);
                ENTER(B, ME);
                LEAVE_A(A, ME);
                LEAVE(B, ME);
                turn = ME % 2;
            """, """
                ENTER(A, ME);
                if (turn) goto inside;
                LEAVE(A, ME);
                ENTER(A, ME);
              inside:
                if (turn) goto inside;
                LEAVE_A(A, ME);
            """);

    @Override
    public String name() {
        return "locks";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                new Parameter("threads", 2, 256, 3),
                new Parameter("locks", 2, 256, 4),
                new Parameter("broken", 0, 1, 0));
    }

    @Override
    public String program(List<Integer> values) {
        int threads = values.get(0);
        int locks = values.get(1);
        // Threads come in pairs with the same first lock, so the last of a pair always has a rival.
        int broken = values.get(2) == 1 ? threads / 2 * 2 - 1 : -1;
        StringBuilder text = new StringBuilder("""
                #include <assert.h>
                #include <pthread.h>

                #define ENTER(l, me) pthread_mutex_lock(&lock##l); holder##l = me
                #define LEAVE(l, me) assert(holder##l == me); pthread_mutex_unlock(&lock##l)
                #define LEAVE_EARLY(l, me) pthread_mutex_unlock(&lock##l); assert(holder##l == me)

                int turn;
                """);
        for (int lock = 0; lock < locks; lock++) {
            text.append("pthread_mutex_t lock%1$d = PTHREAD_MUTEX_INITIALIZER;\nint holder%1$d;\n".formatted(lock));
        }
        for (int thread = 0; thread < threads; thread++) {
            int first = thread / 2 % locks;
            int second = (first + 1 + thread / (2 * locks) % (locks - 1)) % locks;
            text.append("\nvoid *thread" + thread + "(void *arg) {\n  while (1) {\n")
                    .append(SHAPES.get(thread % SHAPES.size())
                            .replace("LEAVE_A", thread == broken ? "LEAVE_EARLY" : "LEAVE")
                            .replace("(A,", "(" + first + ",")
                            .replace("(B,", "(" + second + ",")
                            .replace("ME", Integer.toString(thread + 1)))
                    .append("  }\n}\n");
        }
        text.append("\nint main(void) {\n  pthread_t t[" + threads + "];\n");
        for (int thread = 0; thread < threads; thread++) {
            text.append("  pthread_create(&t[%1$d], 0, thread%1$d, 0);\n".formatted(thread));
        }
        return text.append("  pthread_join(t[0], 0);\n  return 0;\n}\n").toString();
    }
}
