package dev.heddle.bench.mat;

/**
 * The frame of both families: main gives x and y one input, runs two straight-line threads and checks the result. The
 * variables are fields of one object, because the unroller drops the accesses of an object that one thread has to itself.
 */
final class TwoWorkers {
    static final int MAX_ROUNDS = 1000;

    private TwoWorkers() {}

    static String program(int rounds, String firstRound, String secondRound, String check) {
        return """
                #include <assert.h>
                #include <pthread.h>

                extern unsigned __VERIFIER_nondet_uint(void);

                struct { unsigned x, y, z; } s;

                void *first(void *arg) {
                %s  return 0;
                }

                void *second(void *arg) {
                %s  return 0;
                }

                int main(void) {
                  pthread_t one, two;
                  unsigned input = __VERIFIER_nondet_uint();
                  s.x = input;
                  s.y = input;
                  pthread_create(&one, 0, first, 0);
                  pthread_create(&two, 0, second, 0);
                  pthread_join(one, 0);
                  pthread_join(two, 0);
                  assert(%s);
                  return 0;
                }
                """.formatted(repeat(firstRound, rounds), repeat(secondRound, rounds), check);
    }

    private static String repeat(String statements, int rounds) {
        return statements.indent(2).repeat(rounds);
    }
}
