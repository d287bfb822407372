/* A reconstruction: the paper's model of ctrace is not public. This program was written for Heddle with that
   model's profile, 19 shared variables of which 12 are relevant, and shares no code with the library.

   A tracing library with a client, a server that drains its queue, and a thread that shuts it down. The race on
   `last_line` is real. `sink` is written before the server is announced, and `summary` only after the server has
   stopped, so those warnings are false. */
#include <pthread.h>

extern unsigned __VERIFIER_nondet_uint(void);

#define QUEUE_SIZE 2

pthread_mutex_t table_lock = PTHREAD_MUTEX_INITIALIZER;
pthread_mutex_t queue_lock = PTHREAD_MUTEX_INITIALIZER;

/* Relevant. */
int enabled = 1, level = 2, units = 3, users, depth, closing;
int server_up, server_done, queued, head, tail, dropped;

unsigned queue[QUEUE_SIZE], sink, summary, last_line, bytes, calls, checksum;

static int wanted(int unit, int severity) {
  pthread_mutex_lock(&table_lock);
  int on = enabled && (units & unit) && severity <= level && depth < 8;
  depth++;
  calls++;
  pthread_mutex_unlock(&table_lock);
  return on;
}

static void *client(void *arg) {
  unsigned message = __VERIFIER_nondet_uint();
  pthread_mutex_lock(&table_lock);
  users++;
  pthread_mutex_unlock(&table_lock);
  if (wanted(1, 2)) {
    pthread_mutex_lock(&queue_lock);
    int up = server_up;
    if (queued < QUEUE_SIZE) {
      queue[tail] = message;
      tail = (tail + 1) & (QUEUE_SIZE - 1);
      queued++;
    } else {
      dropped++;
    }
    pthread_mutex_unlock(&queue_lock);
    if (up) {
      last_line = message + sink;
    }
  }
  pthread_mutex_lock(&table_lock);
  users--;
  pthread_mutex_unlock(&table_lock);
  return 0;
}

static void *server(void *arg) {
  sink = __VERIFIER_nondet_uint();
  pthread_mutex_lock(&queue_lock);
  server_up = 1;
  pthread_mutex_unlock(&queue_lock);
  pthread_mutex_lock(&queue_lock);
  if (queued > 0 && !closing) {
    checksum ^= queue[head];
    head = (head + 1) & (QUEUE_SIZE - 1);
    queued--;
    bytes += 4;
  }
  pthread_mutex_unlock(&queue_lock);
  summary = last_line;
  pthread_mutex_lock(&queue_lock);
  server_done = 1;
  pthread_mutex_unlock(&queue_lock);
  return 0;
}

int main(void) {
  pthread_t clients, servers;
  pthread_create(&clients, 0, client, 0);
  pthread_create(&servers, 0, server, 0);
  pthread_mutex_lock(&table_lock);
  if (users == 0) {
    enabled = 0;
  } else {
    level = 1;
    units = 2;
  }
  pthread_mutex_unlock(&table_lock);
  pthread_mutex_lock(&queue_lock);
  closing = 1;
  int finished = server_done && !dropped;
  pthread_mutex_unlock(&queue_lock);
  if (finished) {
    summary = 0;
  }
  pthread_join(clients, 0);
  pthread_join(servers, 0);
  return bytes + calls + checksum + depth + head + tail;
}
