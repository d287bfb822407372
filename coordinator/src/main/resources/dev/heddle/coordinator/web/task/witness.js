// The buttons that save a result as an SV-COMP witness.
import {request} from '../lib/api.js';
import {save} from '../lib/dom.js';
import {action} from '../lib/widgets.js';

const JAVA_FILE = /\.(java|class|jar)$/;
const SAFETY = ['assertion', 'race', 'memory', 'overflow'];

export const GRAPHML = {name: 'GraphML', extension: 'graphml', properties: [...SAFETY, 'deadlock']};
export const YAML = {name: 'YAML', extension: 'yml', properties: [...SAFETY, 'termination']};

/** Nothing if the format has no witnesses for such a task. */
export function witnessButton({batch, task}, result, format, query, problem) {
  const applies = format.properties.includes(result.property) && !result.external
    && result.files.length === 1 && !JAVA_FILE.test(result.files[0]);
  return applies && action(`${format.name} witness`, problem, async () => {
    const response = await request(`batches/${batch}/results/${task}/witness`,
      {query: {...query, format: format.name.toLowerCase()}});
    save(`heddle-${batch}-${task}.${format.extension}`, await response.blob());
  }, {title: `Save it as an SV-COMP ${result.verdict === 'holds' ? 'correctness' : 'violation'} witness`});
}
