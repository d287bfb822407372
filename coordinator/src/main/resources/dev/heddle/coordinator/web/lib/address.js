// Addresses are fragments, such as #/batches/ID?sort=cpu, so they never reach the server or its logs.

/** Browsers refuse more than about ten changes of the history a second. */
const WRITE_EVERY_MILLIS = 150;

/** Repeats the name for each item of a list, and leaves out what is null, undefined or empty. */
export function withQuery(path, query = {}) {
  const fields = Object.entries(query).flatMap(([name, values]) => [values].flat().map(value => [name, value]));
  const text = new URLSearchParams(fields.filter(([, value]) => (value ?? '') !== '')).toString();
  return text ? `${path}?${text}` : path;
}

export const batchAddress = (batch, tab = '', query = {}) => withQuery(`#/batches/${batch}${tab}`, query);
export const taskAddress = (batch, task, tab = '', query = {}) => batchAddress(batch, `/tasks/${task}${tab}`, query);
export const editAddress = (batch, task) => withQuery('#/submit', {from: batch, task});
export const compareAddress = (base, candidate) => withQuery('#/compare', {base, candidate});

/** One stay at an address. Its signal ends the view's requests and listeners when the user leaves. */
export class Visit {
  #abort = new AbortController();
  #whenShown = [];
  #hash = location.hash;
  #pause = null;
  #unwritten = false;

  constructor(reload) {
    const [, path, query] = /^#?([^?]*)\??(.*)$/s.exec(location.hash);
    this.path = path;
    this.query = Object.fromEntries(new URLSearchParams(query));
    /** What the back button restores and a link does not, such as a scroll position. */
    this.memory = {...history.state};
    this.signal = this.#abort.signal;
    this.reload = reload;
    addEventListener('click', () => this.#beforeLeaving(), {capture: true, signal: this.signal});
  }

  get ended() {
    return this.signal.aborted;
  }

  end() {
    this.#abort.abort();
  }

  title(...parts) {
    document.title = [...parts, 'Heddle'].join(' · ');
  }

  /** Runs once the view is in the document and has a size. */
  whenShown(action) {
    this.#whenShown.push(action);
  }

  shown() {
    scrollTo(0, this.memory.pageScroll ?? 0);
    this.#whenShown.forEach(action => action());
  }

  /** Changes the address without a new entry in the history. */
  update(query, memory = {}) {
    Object.assign(this.query, query);
    Object.assign(this.memory, memory);
    this.#unwritten = true;
    if (this.#pause === null) {
      this.#write();
    }
  }

  /** A click may follow a link, after which this entry of the history is out of reach. */
  #beforeLeaving() {
    if (scrollY !== (this.memory.pageScroll ?? 0)) {
      this.update({}, {pageScroll: scrollY});
    }
    this.#write();
  }

  #write() {
    if (!this.#unwritten || location.hash !== this.#hash || this.ended) {
      return;
    }
    this.#unwritten = false;
    history.replaceState(this.memory, '', withQuery(`#${this.path}`, this.query));
    this.#hash = location.hash;
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => {
      this.#pause = null;
      this.#write();
    }, WRITE_EVERY_MILLIS);
  }
}
