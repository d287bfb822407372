// Which steps of a trace make its violation. A trace says so only in the words of its steps and its violation.

const MATCHED_ACCESS = / \[(\d+)]$/;

function raceMarks({steps, violation}) {
  // The waiting access comes last, right after the one that was made, unless that one had nothing to tell.
  const last = steps.length - 1;
  const made = steps[last - 1];
  const isTold = made && made.thread !== steps[last].thread && violation.includes(`${made.file}:${made.line} while `);
  return (isTold ? [last - 1, last] : [last]).map(index => [index, 'race']);
}

function deadlockMarks({steps}) {
  return steps.flatMap((step, index) => step.values.at(-1)?.endsWith(' for ever') ? [[index, 'blocked']] : []);
}

function atomicityMarks({steps}) {
  return steps.flatMap((step, index) => {
    const numbers = step.values.flatMap(value => MATCHED_ACCESS.exec(value)?.[1] ?? []);
    return numbers.length > 0 ? [[index, `access ${numbers.join(', ')}`]] : [];
  });
}

const MARKS = {
  assertion: ({steps}) => [[steps.length - 1, 'fails']],
  race: raceMarks,
  deadlock: deadlockMarks,
  atomicity: atomicityMarks,
  termination: ({loopStart, steps}) => [[loopStart ?? steps.length - 1, 'loop starts'], [steps.length - 1, 'repeats']],
};

/** A step's effects on one line. Accesses that match an atomicity pattern hide the rest, which would crowd them out. */
export function gistOf({values}) {
  const matched = values.filter(value => MATCHED_ACCESS.test(value));
  return (matched.length > 0 ? matched : values).join(' · ');
}

/** A map from a step's index to a word, in the order of the steps. */
export function marksOf(trace, property) {
  return new Map(MARKS[property]?.(trace));
}
