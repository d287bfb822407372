// A batch's plots: those that any batch has, then each paper's.
import {batchAddress} from '../lib/address.js';
import {get, orNull} from '../lib/api.js';
import {h} from '../lib/dom.js';
import {empty, select} from '../lib/widgets.js';
import {paperHeading} from '../report/captions.js';
import {reportPage} from '../report/page.js';
import {plotFigure} from '../report/plot.js';

/** Picks the two engines of the scatter plot. */
function axesChooser(visit, engines) {
  const options = [['', 'automatic'], ...engines.map(({name}) => [name, name])];
  const chooser = (axis, label) => h('label.inline', label, select(label, options, visit.query[axis],
    engine => location.assign(batchAddress(visit.batch, '/plots', {...visit.query, [axis]: engine}))));
  return engines.length > 2 && h('div.toolbar', chooser('y', 'Scatter plot of'), chooser('x', 'against'));
}

async function chosenScatter(visit, x, y) {
  const query = {engine: [x, y]};
  const report = await orNull(get(`batches/${visit.batch}/report`, visit.signal, query));
  const plot = report?.plots.find(({id}) => id === 'scatter');
  return plot ? plotFigure(visit, plot, query) : empty('No scatter plot', 'It needs two engines that ran the same tasks.');
}

export function plotsView(visit) {
  return reportPage(visit, '/plots', async report => {
    const {x, y} = visit.query;
    const figure = plot => plot.id === 'scatter' && x && y ? chosenScatter(visit, x, y) : plotFigure(visit, plot);
    const plotsOf = async paper =>
      h('div.plots', await Promise.all(report.plots.filter(plot => plot.paper === paper).map(figure)));
    if (report.plots.length === 0) {
      return empty('Nothing to plot', 'A plot needs tasks that hold or are violated.');
    }
    const papers = report.papers.filter(({id}) => report.plots.some(plot => plot.paper === id));
    return [
      report.plots.some(({id}) => id === 'scatter') && axesChooser(visit, report.engines),
      await plotsOf(undefined),
      await Promise.all(papers.map(async paper => [paperHeading(paper), await plotsOf(paper.id)])),
    ];
  });
}
