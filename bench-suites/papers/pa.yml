# Atomicity of small Java programs written for Heddle: ./heddle run bench-suites/papers/pa.yml
# The expected verdicts are model-labelled; each program's first comment gives the reason.
name: pa
base: pa
defaults:
  property: atomicity
  engine: [pa, pa-explicit, cpds]
  timeout: 10s
  tags: {paper: pa}
profiles:
  quick: {}
tasks:
  - {file: EmptyThenPop.java, tags: {row: EmptyThenPop}, expected: violated}
  - {file: GuardedPop.java, tags: {row: GuardedPop}, expected: holds}
  - {file: CarelessBank.java, tags: {row: CarelessBank}, expected: violated}
  - {file: OrderedBank.java, tags: {row: OrderedBank}, expected: holds}
  - {file: TornRange.java, tags: {row: TornRange}, expected: violated}
  - {file: TwoPhaseRange.java, tags: {row: TwoPhaseRange}, expected: holds}
  - {file: Rollback.java, tags: {row: Rollback}, expected: violated}
  - {file: SearchTree.java, tags: {row: SearchTree}, expected: holds}
  - {file: Tally.java, tags: {row: Tally}, expected: holds}
