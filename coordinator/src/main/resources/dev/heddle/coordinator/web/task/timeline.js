// A task's jobs on a time line, with one lane for each slot. It keeps itself up to date while the task runs.
import {get, poll, sleep} from '../lib/api.js';
import {fill, h} from '../lib/dom.js';
import {count, seconds, whole} from '../lib/format.js';
import {section} from '../lib/widgets.js';

const PAGE = 1000;
const MAX_JOBS = 5000;
const REFRESH_MILLIS = 1000;
const HINT = 'Point at a job to mark the jobs that it is part of, and its own parts.';
const STATES = [['running', 'running'], ['holds', 'holds'], ['violated', 'violated'], ['unknown', 'no verdict'],
  ['split', 'split or gave way'], ['done', 'done its share'], ['cancelled', 'cancelled']];

function stateOf(job) {
  if (job.since) {
    return 'running';
  } else if (job.contributed) {
    return 'done';
  } else if (job.parts !== undefined) {
    return 'split';
  }
  return job.reason === 'cancelled' ? 'cancelled' : job.verdict ?? 'unknown';
}

function describe(job) {
  const {startSeconds, endSeconds} = job.span;
  const [, words] = STATES.find(([state]) => state === stateOf(job));
  return `Job ${job.job}${job.parent ? `, part of job ${job.parent}` : ''}: ${job.label}; ${words}; `
    + `${seconds(endSeconds - startSeconds)} from ${seconds(startSeconds)} on`;
}

/** A worker's slots are alike, so each job goes into the first lane of its worker that is free at its start. */
function lanesOf(jobs) {
  const byWorker = new Map();
  for (const job of jobs.toSorted((one, other) => one.span.startSeconds - other.span.startSeconds || one.span.endSeconds - other.span.endSeconds)) {
    const lanes = byWorker.get(job.worker) ?? byWorker.set(job.worker, []).get(job.worker);
    const free = lanes.find(lane => lane.at(-1).span.endSeconds <= job.span.startSeconds);
    (free ?? lanes[lanes.push([]) - 1]).push(job);
  }
  return [...byWorker].sort(([one], [other]) => one.localeCompare(other)).flatMap(([worker, lanes]) =>
    lanes.map((lane, index) => ({name: lanes.length > 1 ? `${worker}, slot ${index + 1}` : worker, jobs: lane})));
}

function ticks(end) {
  const unit = 10 ** Math.floor(Math.log10(end / 2));
  const step = [1, 2, 5].map(factor => factor * unit).find(size => end / size <= 8) ?? 10 * unit;
  return Array.from({length: Math.ceil(0.95 * end / step)}, (unused, index) => Number((index * step).toPrecision(6)));
}

function chart(jobs) {
  const end = Math.max(0.001, ...jobs.map(job => job.span.endSeconds));
  const percent = time => `${100 * time / end}%`;
  const parents = new Map(jobs.map(job => [job.job, job.parent]));
  const lineage = number => number ? [number, ...lineage(parents.get(number))] : [];
  const bars = new Map();
  const caption = h('figcaption.muted', HINT);

  function point(job) {
    const above = new Set(lineage(job?.job));
    bars.forEach((bar, number) =>
      bar.classList.toggle('unrelated', Boolean(job) && !above.has(number) && !lineage(number).includes(job.job)));
    caption.textContent = job ? describe(job) : HINT;
  }

  function barOf(job) {
    const {startSeconds, endSeconds} = job.span;
    return bars.set(job.job, h('span.job', {
      class: stateOf(job), role: 'listitem', 'aria-label': describe(job),
      style: {left: percent(startSeconds), width: percent(endSeconds - startSeconds)},
      onpointerenter: () => point(job), onpointerleave: () => point(),
    }, endSeconds - startSeconds > end / 25 && job.label)).get(job.job);
  }

  const lanes = lanesOf(jobs);
  const shown = STATES.filter(([state]) => jobs.some(job => stateOf(job) === state));
  return h('figure.timeline', {class: lanes.length > 24 && 'dense'},
    h('div.slots', lanes.map(lane => [
      h('span.name', {title: lane.name}, lane.name),
      h('div.lane', {role: 'list', 'aria-label': lane.name}, lane.jobs.map(barOf))]),
    h('span'), h('div.axis', ticks(end).map(time => h('span', {style: {left: percent(time)}}, `${time} s`)))),
    h('p.inline', shown.map(([state, words]) => h('span.key', {class: state}, words)),
      h('span.muted', `${count(jobs.length, 'job')} on ${count(lanes.length, 'slot')}`)),
    caption);
}

/** Hidden for a task that has ended as one job. */
export async function timelineSection(visit, isFinished) {
  const ended = [];

  async function load() {
    // Asked first, so that a job which ends meanwhile is in one of the two answers.
    const workers = isFinished ? [] : (await get('workers', visit.signal)).items;
    for (let more = true; more && ended.length < MAX_JOBS;) {
      const query = {task: visit.task, after: ended.at(-1)?.sequence, limit: PAGE};
      const page = await get(`batches/${visit.batch}/jobs`, visit.signal, query);
      ended.push(...page.items);
      more = Boolean(page.next);
    }
    const running = workers.flatMap(({name, running: held}) => held.map(job => ({...job, worker: name})))
      .filter(job => job.batch === visit.batch && job.task === Number(visit.task));
    return [...new Map([...running, ...ended].map(job => [job.job, job])).values()].filter(job => job.span);
  }

  const holder = h('div.stack');
  const connection = h('p.notice.warn', {role: 'status'});
  const element = section('Time line', connection, holder);

  function show(jobs) {
    element.hidden = jobs.length < (isFinished ? 2 : 1);
    fill(holder, !element.hidden && chart(jobs),
      ended.length >= MAX_JOBS && h('p.muted', `Of the jobs that have ended, only the first ${whole(MAX_JOBS)} are shown.`));
  }

  show(await load());
  if (!isFinished) {
    poll(visit.signal, connection, async () => {
      await sleep(REFRESH_MILLIS);
      if (!document.hidden) {
        show(await load());
      }
      return true;
    });
  }
  return element;
}
