// A stored source file, with one line in focus and marks beside others.
import {orNull, request} from '../lib/api.js';
import {fill, h} from '../lib/dom.js';
import {empty, failure, loading} from '../lib/widgets.js';
import {Windowed} from '../lib/windowed.js';
import {commentedStarts, highlighted} from './highlight.js';

const LINE_HEIGHT = 20;
const LONGEST_LINE = 2000;

async function fetchListing(visit, file) {
  const response = await orNull(request(`batches/${visit.batch}/source`, {query: {file}, signal: visit.signal}));
  if (!response) {
    return null;
  }
  const lines = (await response.text()).replace(/\n$/, '').split('\n')
    .map(line => line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line);
  return {lines, commented: commentedStarts(lines)};
}

export function sourcePane(visit) {
  const listings = new Map();
  let listing = null;
  let wanted = {};
  const title = h('bdi');
  const notice = h('div');
  const body = h('div');
  const scroller = h('div.listing', {role: 'group', 'aria-label': 'Source', tabindex: 0}, notice, body);
  const list = new Windowed(scroller, body, LINE_HEIGHT, index => {
    const number = index + 1;
    const {style, colour, badges} = wanted.decorate?.(number) ?? {};
    return h('div.line', {class: style, 'aria-current': number === wanted.line && 'location', style: {'--thread': colour ?? ''}},
      h('span.line-number', number), h('code', highlighted(listing.lines[index], listing.commented[index])), badges);
  }, visit.signal);

  function replaceWith(message) {
    fill(notice, message);
    list.refresh(0);
  }

  /** `decorate` gives a line's class, colour and badges. */
  async function show(file, line, decorate) {
    const mine = wanted = {line, decorate};
    title.textContent = line ? `${file}:${line}` : file;
    title.title = file;
    if (!listings.has(file)) {
      listings.set(file, fetchListing(visit, file));
      replaceWith(loading());
    }
    try {
      const fetched = await listings.get(file);
      if (mine !== wanted) {
        return;
      }
      if (!fetched) {
        replaceWith(empty('No source text', 'This file was not uploaded with the batch, or is not text.'));
        return;
      }
      listing = fetched;
      fill(notice);
      list.refresh(listing.lines.length);
      list.reveal(Math.max(0, line - 1));
    } catch (error) {
      listings.delete(file);
      if (mine === wanted && !visit.ended) {
        replaceWith(failure(error, () => show(file, line, decorate)));
      }
    }
  }

  return {element: h('div.panel.source', h('div.panel-title', h('span.path', title)), scroller), show};
}
