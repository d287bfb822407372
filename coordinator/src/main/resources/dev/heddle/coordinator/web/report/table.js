// One table of a report. A measured column and the published one beside it share a heading.
import {h} from '../lib/dom.js';
import {notesOf} from './captions.js';

const ORIGINS = {measured: 'measured', published: 'paper'};

function groupsOf(columns) {
  const groups = [];
  for (const column of columns) {
    if (groups.at(-1)?.[0].id === column.id) {
      groups.at(-1).push(column);
    } else {
      groups.push([column]);
    }
  }
  return groups;
}

export function reportTable(table) {
  const groups = groupsOf(table.columns);
  const hasPublished = table.columns.some(({origin}) => origin === 'published');
  const styleOf = column => [column.unit !== 'text' && 'number', column.origin,
    hasPublished && groups.some(([first]) => first === column) && 'group-start'].filter(Boolean).join(' ');
  const styles = table.columns.map(styleOf);
  return h('figure.report', {'data-table': table.id},
    h('figcaption', table.title),
    h('div.sheet', {role: 'group', 'aria-label': table.title, tabindex: 0}, h('table',
      h('thead',
        h('tr', h('th', {scope: 'col', rowspan: hasPublished && 2}, table.rowTitle), groups.map(group => hasPublished
          ? h('th.group.group-start', {scope: 'colgroup', colspan: group.length}, group[0].title)
          : h('th', {scope: 'col', class: styleOf(group[0])}, group[0].title))),
        hasPublished && h('tr.origins', table.columns.map((column, index) =>
          h('th', {scope: 'col', class: styles[index]}, ORIGINS[column.origin])))),
      h('tbody', table.rows.map(row => h('tr',
        h('th', {scope: 'row'}, row.name, row.reconstructed && h('abbr', {title: 'reconstructed'}, '†')),
        row.cells.map((cell, index) => h('td', {class: styles[index], 'data-state': cell.state}, cell.text))))))),
    notesOf({notes: [
      ...table.rows.some(row => row.reconstructed) ? ['† Reconstructed: not the paper’s program.'] : [],
      ...table.notes ?? []]}));
}
