package dev.heddle.bench.redcomp;

import dev.heddle.bench.Generator;
import java.util.List;

/**
 * Reconstructs P1-x and P2-x: the three threads of the paper's figure 1, with x updates in each reducible block. In P2
 * the third thread also writes {@code y} without its lock. The paper's property is about {@code x} alone;
 * {@code checkY} adds a bound on {@code y}, so that slicing cannot remove that variable.
 */
record LockedUpdates(String name, boolean racy) implements Generator {
    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("size", 1, 1_000, 1), new Parameter("checkY", 0, 1, 0));
    }

    @Override
    public String program(List<Integer> values) {
        int size = values.get(0);
        // What x would be if the second thread ran between the first one's two blocks.
        String property = "x != " + (7 + 4 * size) + (values.get(1) == 0 ? "" : " && y > 2");
        return """
                #include <assert.h>
                #include <pthread.h>

                int x = 2, y = 2;
                pthread_mutex_t mx = PTHREAD_MUTEX_INITIALIZER, my = PTHREAD_MUTEX_INITIALIZER;

                void *thread1(void *arg) {
                  pthread_mutex_lock(&mx);
                  int a = x;
                  pthread_mutex_lock(&my);
                %1$s  pthread_mutex_unlock(&my);
                  a = a + 1;
                  pthread_mutex_lock(&my);
                %1$s  pthread_mutex_unlock(&my);
                  x = 2 * x + a;
                  pthread_mutex_unlock(&mx);
                  return 0;
                }

                void *thread2(void *arg) {
                  pthread_mutex_lock(&mx);
                %2$s  pthread_mutex_unlock(&mx);
                  return 0;
                }

                void *thread3(void *arg) {
                  pthread_mutex_lock(&my);
                %3$s  pthread_mutex_unlock(&my);
                %4$s  return 0;
                }

                int main(void) {
                  pthread_t t1, t2, t3;
                  pthread_create(&t1, 0, thread1, 0);
                  pthread_create(&t2, 0, thread2, 0);
                  pthread_create(&t3, 0, thread3, 0);
                  pthread_join(t1, 0);
                  pthread_join(t2, 0);
                  pthread_join(t3, 0);
                  assert(%5$s);
                  return 0;
                }
                """.formatted(
                        "  y = y + a;\n".repeat(size),
                        "  x = x + 2;\n".repeat(size),
                        "  y = y + 2;\n".repeat(size),
                        racy ? "  y = y + 1;\n" : "",
                        property);
    }
}
