// Which rows an address asks for, and in which order.
import {columnWithId, outcomeOf, variantOf} from './columns.js';

/** Puts task2 before task10. */
const NATURAL = new Intl.Collator('en', {numeric: true});

/** The filters that pick one value, by their names in the address. */
export const FACETS = {
  verdict: outcomeOf,
  judgement: row => row.judgement,
  property: row => row.property,
  engine: row => row.engine,
};

/** `sort` is a column's id, after a minus for descending order. */
export function orderOf({sort = ''}) {
  const column = columnWithId(sort.replace(/^-/, ''));
  return {column: column ?? columnWithId('task'), descending: Boolean(column) && sort.startsWith('-')};
}

function textOf(row) {
  return [row.name, row.property, row.engine, outcomeOf(row), row.reason, variantOf(row), row.detail]
    .join(' ').toLowerCase();
}

/** Takes rows by task number, which then also breaks ties. */
export function selected(rows, query) {
  const words = (query.q ?? '').toLowerCase().split(/\s+/).filter(Boolean);
  const facets = Object.entries(FACETS).filter(([name]) => query[name]);
  const {column, descending} = orderOf(query);
  const sign = descending ? -1 : 1;
  return rows
    .filter(row => facets.every(([name, valueOf]) => valueOf(row) === query[name]))
    .filter(row => words.every(word => (row.searched ??= textOf(row)).includes(word)))
    .map(row => [column.key(row), row])
    .sort(([left], [right]) => sign * (typeof left === 'string' ? NATURAL.compare(left, right) : left - right))
    .map(([, row]) => row);
}
