/*
 * Stands for pbzip2-safe: main cuts a file of any length into blocks and queues them, two threads compress them, and
 * one writes them out. The queue never overflows or underflows, and no block is written before it is compressed.
 */
#include <assert.h>
#include <pthread.h>

#define CAPACITY 4

extern int __VERIFIER_nondet_int(void);

struct queue {
  pthread_mutex_t lock;
  pthread_cond_t not_full, not_empty;
  int sizes[CAPACITY];
  int head, tail, length;
  _Bool closed;
};

static struct queue fifo = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, PTHREAD_COND_INITIALIZER};
static pthread_mutex_t output_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t output_ready = PTHREAD_COND_INITIALIZER;
static int blocks, compressed, written, output_bytes;

static int following(int slot) { return slot + 1 == CAPACITY ? 0 : slot + 1; }

static void add(struct queue *queue, int size) {
  pthread_mutex_lock(&queue->lock);
  while (queue->length == CAPACITY) pthread_cond_wait(&queue->not_full, &queue->lock);
  assert(queue->length < CAPACITY);
  queue->sizes[queue->tail] = size;
  queue->tail = following(queue->tail);
  queue->length++;
  pthread_cond_signal(&queue->not_empty);
  pthread_mutex_unlock(&queue->lock);
}

/* Gives 0 once the queue is closed and empty. */
static _Bool take(struct queue *queue, int *size) {
  pthread_mutex_lock(&queue->lock);
  while (queue->length == 0 && !queue->closed) pthread_cond_wait(&queue->not_empty, &queue->lock);
  _Bool any = queue->length != 0;
  if (any) {
    assert(queue->length > 0);
    *size = queue->sizes[queue->head];
    queue->head = following(queue->head);
    queue->length--;
    pthread_cond_signal(&queue->not_full);
  }
  pthread_mutex_unlock(&queue->lock);
  return any;
}

static void *compressor(void *arg) {
  int size;
  while (take(arg, &size)) {
    pthread_mutex_lock(&output_lock);
    output_bytes += size / 2;
    compressed++;
    pthread_cond_signal(&output_ready);
    pthread_mutex_unlock(&output_lock);
  }
  return 0;
}

static void *file_writer(void *arg) {
  for (int block = 0; block < blocks; block++) {
    pthread_mutex_lock(&output_lock);
    while (written == compressed) pthread_cond_wait(&output_ready, &output_lock);
    written++;
    assert(written <= compressed);
    pthread_mutex_unlock(&output_lock);
  }
  return 0;
}

int main(void) {
  pthread_t compressors[2], output;
  blocks = __VERIFIER_nondet_int();
  if (blocks < 0) return 1;
  for (int i = 0; i < 2; i++) pthread_create(&compressors[i], 0, compressor, &fifo);
  pthread_create(&output, 0, file_writer, 0);

  for (int block = 0; block < blocks; block++) add(&fifo, 900);
  pthread_mutex_lock(&fifo.lock);
  fifo.closed = 1;
  pthread_cond_broadcast(&fifo.not_empty);
  pthread_mutex_unlock(&fifo.lock);

  for (int i = 0; i < 2; i++) pthread_join(compressors[i], 0);
  pthread_join(output, 0);
  assert(written == blocks);
  return 0;
}
