// What a task's jobs printed, and the files that they wrote.
import {taskAddress} from '../lib/address.js';
import {get, request} from '../lib/api.js';
import {h, save} from '../lib/dom.js';
import {baseName, fileSize} from '../lib/format.js';
import {button, empty, select} from '../lib/widgets.js';
import {taskFrame} from '../task/frame.js';

/** Of a longer text, the page shows the end, where tools say how they ended. */
const LONGEST_SHOWN = 256 << 10;
const JOBS_AT_ONCE = 1000;

async function shown(content) {
  const text = await content.slice(-LONGEST_SHOWN).text();
  if (text === '') {
    return empty('It is empty');
  }
  return text.includes('\0') ? empty('It is not text', 'Download it to read it.') : h('pre', text);
}

export async function logsView(visit) {
  const path = `batches/${visit.batch}/tasks/${visit.task}`;
  const [{element}, {items, next}] = await Promise.all([
    taskFrame(visit, '/logs'),
    get(`${path}/logs`, visit.signal, {after: visit.query.after, limit: JOBS_AT_ONCE}),
  ]);
  const log = visit.query.name ? items.find(({job, name}) => String(job) === visit.query.job && name === visit.query.name)
    : items.findLast(({name}) => name === 'output.txt') ?? items.at(-1);
  if (!log) {
    return h('div.page', element, empty('No such log',
      'A job leaves one when it ends, if it ran an external verifier or its runner crashed or was killed.'));
  }
  const content = await (await request(`${path}/log`, {query: {job: log.job, name: log.name}, signal: visit.signal})).blob();
  const address = query => taskAddress(visit.batch, visit.task, '/logs', query);
  const notes = [
    fileSize(log.bytes),
    log.omittedBytes > 0 && `${fileSize(log.omittedBytes)} of its middle were not kept`,
    content.size > LONGEST_SHOWN && `the last ${fileSize(LONGEST_SHOWN)} are shown`,
  ];
  return h('div.page.fitted', element,
    h('div.toolbar',
      select('Log', items.map(({job, name}, index) => [index, `Job ${job}: ${name}`]), items.indexOf(log),
        index => location.assign(address({after: visit.query.after, job: items[index].job, name: items[index].name}))),
      button('Download', () => save(baseName(log.name), content.slice(0, content.size, 'application/octet-stream'))),
      next && h('a.button', {href: address({after: next})}, 'Later jobs'),
      h('span.muted', notes.filter(Boolean).join('; '))),
    h('div.panel.source', h('div.listing', {role: 'group', 'aria-label': 'Text of the log', tabindex: 0}, await shown(content))));
}
