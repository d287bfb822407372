# Atomicity of small Java programs written for Heddle: ./heddle run bench-suites/papers/pa.yml
# The expected verdicts are model-labelled; each program's first comment gives the reason.
name: pa
base: pa
defaults:
  property: atomicity
  engine: [pa, pa-explicit, cpds]
  timeout: 10s
tasks:
  - {file: EmptyThenPop.java, expected: violated}
  - {file: GuardedPop.java, expected: holds}
  - {file: CarelessBank.java, expected: violated}
  - {file: OrderedBank.java, expected: holds}
  - {file: TornRange.java, expected: violated}
  - {file: TwoPhaseRange.java, expected: holds}
  - {file: Rollback.java, expected: violated}
  - {file: SearchTree.java, expected: holds}
  - {file: Tally.java, expected: holds}
