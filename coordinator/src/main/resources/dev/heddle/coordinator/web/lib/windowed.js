// A long list of equally high rows, of which only those in sight are in the document.

const SPARE_ROWS = 8;

export class Windowed {
  #scroller;
  #body;
  #rowHeight;
  #render;
  #count = 0;
  #rows = new Map();

  /** `body` is in `scroller`, below a sticky header if there is one. `render` makes the row with an index. */
  constructor(scroller, body, rowHeight, render, signal) {
    this.#scroller = scroller;
    this.#body = body;
    this.#rowHeight = rowHeight;
    this.#render = render;
    body.classList.add('windowed');
    body.style.setProperty('--row', `${rowHeight}px`);
    scroller.addEventListener('scroll', () => this.#draw(), {passive: true});
    const resizes = new ResizeObserver(() => this.#draw());
    resizes.observe(scroller);
    signal.addEventListener('abort', () => resizes.disconnect());
  }

  /** Draws the rows anew. A row that has not changed stays, so that it keeps its focus and takes a click. */
  refresh(count = this.#count) {
    this.#count = count;
    this.#body.style.height = `${count * this.#rowHeight}px`;
    for (const [index, row] of this.#rows) {
      const fresh = index < count ? this.#make(index) : row;
      if (!fresh.isEqualNode(row)) {
        row.replaceWith(fresh);
        this.#rows.set(index, fresh);
      }
    }
    this.#draw();
  }

  /** Scrolls a row to the middle, unless it is well in sight. */
  reveal(index) {
    const room = this.#scroller.clientHeight - this.#body.offsetTop;
    const offset = index * this.#rowHeight - this.#scroller.scrollTop;
    if (offset < this.#rowHeight || offset > room - 2 * this.#rowHeight) {
      this.#scroller.scrollTop = (index + 0.5) * this.#rowHeight - room / 2;
    }
    this.#draw();
  }

  #make(index) {
    const row = this.#render(index);
    row.style.top = `${index * this.#rowHeight}px`;
    return row;
  }

  #draw() {
    const {scrollTop, clientHeight} = this.#scroller;
    const first = Math.max(0, Math.floor(scrollTop / this.#rowHeight) - SPARE_ROWS);
    const end = Math.min(this.#count, Math.ceil((scrollTop + clientHeight) / this.#rowHeight) + SPARE_ROWS);
    for (const [index, row] of this.#rows) {
      if (index < first || index >= end) {
        row.remove();
        this.#rows.delete(index);
      }
    }
    // The document keeps the rows' order, for the Tab key and screen readers.
    let following = null;
    for (let index = end - 1; index >= first; index--) {
      if (!this.#rows.has(index)) {
        this.#rows.set(index, this.#body.insertBefore(this.#make(index), following));
      }
      following = this.#rows.get(index);
    }
  }
}
