// The windowed table of results.
import {fill, h} from '../lib/dom.js';
import {button} from '../lib/widgets.js';
import {Windowed} from '../lib/windowed.js';
import {columnsOf} from './columns.js';
import {orderOf} from './selection.js';

const ROW_HEIGHT = 30;

/** `sortBy` takes the new value of the address's `sort`. */
export function resultsGrid(visit, sortBy) {
  let columns = [];
  let rows = [];
  const head = h('div.row', {role: 'row', 'aria-rowindex': 1});
  const body = h('div', {role: 'rowgroup'});
  const element = h('div.grid', {role: 'table', 'aria-label': 'Results', tabindex: 0},
    h('div.head', {role: 'rowgroup'}, head), body);
  const list = new Windowed(element, body, ROW_HEIGHT, index =>
    h('div.row', {role: 'row', 'aria-rowindex': index + 2}, columns.map(column =>
      h('div', {role: 'cell', class: column.style, 'data-column': column.id}, column.cell(rows[index], visit.batch)))),
  visit.signal);

  function heading(column) {
    return h('div', {role: 'columnheader', class: column.style, 'data-column': column.id}, button(column.title, () => {
      const order = orderOf(visit.query);
      const descending = order.column === column ? !order.descending : column.largestFirst;
      sortBy(`${descending ? '-' : ''}${column.id}`);
    }));
  }

  function show(all, chosen) {
    const needed = columnsOf(all);
    if (needed.length !== columns.length) {
      columns = needed;
      element.style.setProperty('--columns', columns.map(({rem, share}) => `minmax(${rem}rem, ${share ?? 0}fr)`).join(' '));
      element.style.setProperty('--least-width', `${columns.reduce((sum, {rem}) => sum + rem, 0)}rem`);
      fill(head, columns.map(heading));
    }
    const order = orderOf(visit.query);
    columns.forEach((column, index) => {
      head.children[index].ariaSort = column !== order.column ? null : order.descending ? 'descending' : 'ascending';
    });
    rows = chosen;
    element.ariaRowCount = rows.length + 1;
    list.refresh(rows.length);
  }

  return {element, show};
}
