// Where a job ran, and how it was measured.
import {facts} from '../lib/widgets.js';

export function platformFacts({host, cpu, cores, os, jvm, solver, heddle, meter, runner}) {
  return facts([['Host', host], ['CPU', `${cpu}, ${cores} cores`], ['System', os], ['JVM', jvm], ['Solver', solver],
    ['Heddle', heddle], ['Meter', meter], ['Runner', runner]]);
}
