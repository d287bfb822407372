// One plot of a report, as the coordinator draws it.
import {request} from '../lib/api.js';
import {h, save} from '../lib/dom.js';
import {button} from '../lib/widgets.js';
import {notesOf} from './captions.js';

// The page's one parser of markup, which its Content-Security-Policy names. Inline, a plot takes the page's colours.
const policy = globalThis.trustedTypes?.createPolicy('plot', {createHTML: text => text});

export async function plotFigure(visit, plot, query) {
  const response = await request(`batches/${visit.batch}/plots/${encodeURIComponent(plot.id)}`, {query, signal: visit.signal});
  const text = await response.text();
  const drawing = new DOMParser().parseFromString(policy?.createHTML(text) ?? text, 'image/svg+xml').documentElement;
  return h('figure.report.plot', {'data-plot': plot.id},
    h('figcaption.inline', plot.title, h('span.actions', button('Save as SVG',
      () => save(`${plot.id}.svg`, new Blob([text], {type: 'image/svg+xml'})), {class: 'link'}))),
    h('div.panel', drawing),
    notesOf(plot));
}
