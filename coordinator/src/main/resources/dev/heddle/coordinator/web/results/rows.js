// The rows of a batch's finished tasks. A row never changes, so each is fetched once.
import {get} from '../lib/api.js';

const SMALLEST_PAGE = 50;
const LARGEST_PAGE = 1000;

class Rows {
  #byTask = [];
  size = 0;

  constructor(id) {
    this.id = id;
  }

  /** By task number. */
  all() {
    return this.#byTask.filter(Boolean);
  }

  /** Fetches what is missing, and calls `changed` after each page. Tasks finish out of order, which leaves gaps. */
  async catchUp(batch, signal, changed) {
    for (let after = 0; this.size < batch.finished;) {
      while (this.#byTask[after + 1]) {
        after++;
      }
      let limit = SMALLEST_PAGE;
      while (limit < LARGEST_PAGE && !this.#byTask[after + limit]) {
        limit++;
      }
      const page = await get(`batches/${this.id}/rows`, signal, {after, limit});
      for (const row of page.items.filter(({task}) => !this.#byTask[task])) {
        this.#byTask[row.task] = row;
        this.size++;
      }
      changed();
      if (!page.next) {
        return;
      }
      after = Number(page.next);
    }
  }
}

let latest = null;

/** The last batch's rows are kept, so that coming back from a task fetches nothing. */
export function rowsOf(id) {
  latest = latest?.id === id ? latest : new Rows(id);
  return latest;
}
