// The papers' tables, with the measured values beside the published ones.
import {batchAddress} from '../lib/address.js';
import {h} from '../lib/dom.js';
import {empty} from '../lib/widgets.js';
import {paperHeading} from '../report/captions.js';
import {reportPage} from '../report/page.js';
import {reportTable} from '../report/table.js';

function noPapers(visit) {
  return empty('This batch repeats no paper’s experiment', 'A batch of the suites in ', h('code', 'bench-suites/papers'),
    ' has the papers’ tables here. Its own tables are in the ', h('a', {href: batchAddress(visit.batch, '/summary')}, 'summary'), '.');
}

export function tablesView(visit) {
  return reportPage(visit, '/tables', report => {
    const papers = report.papers.filter(({id}) => report.tables.some(table => table.paper === id));
    const paper = papers.find(({id}) => id === visit.query.paper) ?? papers[0];
    return !paper ? noPapers(visit) : [
      papers.length > 1 && h('nav.choices', {'aria-label': 'Paper'}, papers.map(({id, title}) =>
        h('a.button', {href: batchAddress(visit.batch, '/tables', {paper: id}), 'aria-current': id === paper.id && 'page'}, title))),
      paperHeading(paper),
      h('div.tables', report.tables.filter(table => table.paper === paper.id).map(reportTable)),
    ];
  });
}
