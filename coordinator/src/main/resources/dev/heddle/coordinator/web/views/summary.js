// A batch's counts and score, and the tables that any batch has.
import {h} from '../lib/dom.js';
import {seconds, whole} from '../lib/format.js';
import {section} from '../lib/widgets.js';
import {reportPage} from '../report/page.js';
import {reportTable} from '../report/table.js';
import {platformFacts} from '../task/platform.js';

function figures(total) {
  const figure = (name, value, style) => h('div', {class: style}, h('dt', name), h('dd', value));
  return h('dl.figures',
    figure('Tasks', whole(total.tasks)),
    (total.unjudged > 0 || total.maxScore === 0) && figure('Solved', whole(total.solved)),
    total.maxScore > 0 && figure('Right', whole(total.right)),
    (total.maxScore > 0 || total.wrong > 0) && figure('Wrong',
      [whole(total.wrong), total.contradicted > 0 && h('small', ' or more')], total.wrong > 0 && 'bad'),
    total.contradicted > 0 && figure('Contradicted', whole(total.contradicted), 'bad'),
    figure('Unknown', whole(total.unknown)),
    total.unjudged > 0 && total.maxScore > 0 && figure('Without an expected verdict', whole(total.unjudged)),
    total.errors > 0 && figure('Errors', whole(total.errors)),
    total.maxScore > 0 && figure('SV-COMP score', [whole(total.score), h('small', ` of ${whole(total.maxScore)}`)]),
    figure('CPU time', seconds(total.cpuSeconds)));
}

export function summaryView(visit) {
  return reportPage(visit, '/summary', report => [
    figures(report.total),
    h('div.tables', report.tables.filter(table => !table.paper).map(reportTable)),
    h('div.columns', report.platforms.map(platform => section('Platform', platformFacts(platform)))),
  ]);
}
