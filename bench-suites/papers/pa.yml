# Atomicity of small Java programs written for Heddle: ./heddle run bench-suites/papers/pa.yml
# The expected verdicts are model-labelled; each program's first comment gives the reason.
# With --set corpus=PATH, three of the paper's own programs run in their place; docs/engines/pa.md says where to get them.
name: pa
base: pa
defaults:
  property: atomicity
  engine: [pa, pa-explicit, cpds]
  timeout: 60s
  tags: {paper: pa}
profiles:
  quick: {timeout: 10s}
tasks:
  - {file: EmptyThenPop.java, tags: {row: EmptyThenPop}, unlessSet: corpus, expected: violated}
  - {file: GuardedPop.java, tags: {row: GuardedPop}, unlessSet: corpus, expected: holds}
  - {file: CarelessBank.java, tags: {row: CarelessBank}, unlessSet: corpus, expected: violated}
  - {file: OrderedBank.java, tags: {row: OrderedBank}, unlessSet: corpus, expected: holds}
  - {file: TornRange.java, tags: {row: TornRange}, unlessSet: corpus, expected: violated}
  - {file: TwoPhaseRange.java, tags: {row: TwoPhaseRange}, unlessSet: corpus, expected: holds}
  - {file: Rollback.java, tags: {row: Rollback}, unlessSet: corpus, expected: violated}
  - {file: SearchTree.java, tags: {row: SearchTree}, unlessSet: corpus, expected: holds}
  - {file: Tally.java, tags: {row: Tally}, unlessSet: corpus, expected: holds}

  - {file: "${corpus}/arc/arc/test-programs/bubble/source", name: SoftwareVerificationHW, ifSet: corpus}
  - {file: "${corpus}/arc/arc/test-programs/linked-list/source", name: BugTester, ifSet: corpus}
  - {file: "${corpus}/arc/arc/test-programs/lottery/source", name: BuggyProgram, ifSet: corpus}

  - {generator: many-locks, parameters: {locks: [3, 4, 5]}, name: "many-locks-${locks}", engine: [pa, pa-explicit],
     options: {atomic: [update]}, tags: {program: many-locks, row: "${locks}"}, expected: holds}
  - {generator: many-locks, parameters: {locks: [6, 8, 12, 16]}, name: "many-locks-${locks}", engine: [pa, pa-explicit],
     options: {atomic: [update]}, tags: {program: many-locks, row: "${locks}"}, expected: holds, skipIn: quick}
