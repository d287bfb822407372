// What the summary, the tables and the plots share: the batch's frame around a view of its report.
import {batchFrame} from '../batch/frame.js';
import {isRunning} from '../batch/progress.js';
import {get} from '../lib/api.js';
import {fill, h} from '../lib/dom.js';
import {loading} from '../lib/widgets.js';

/** A report reads all results, so that of a running batch is fetched seldom. */
const REFRESH_MILLIS = 5000;

/** `render` takes the report, and may be async. */
export async function reportPage(visit, tab, render) {
  const frame = await batchFrame(visit, tab);
  const content = h('div.stack.loose', loading());
  let finished = null;
  let fetchedAt = -Infinity;
  frame.follow(async batch => {
    if (batch.finished !== finished && (!isRunning(batch) || Date.now() - fetchedAt > REFRESH_MILLIS)) {
      const report = await get(`batches/${batch.id}/report`, visit.signal);
      fill(content, await render(report));
      finished = batch.finished;
      fetchedAt = Date.now();
    }
  });
  return h('div.page', frame.element, content);
}
