# The three public programs of the phase automata paper. They are not part of Heddle; docs/engines/pa.md says where to get them.
#   ./heddle run bench-suites/corpora/contest-paper.yml --set contest=PATH/arc/test-programs
name: contest-paper
base: ${contest}
defaults:
  property: atomicity
  engine: [pa, cpds]
  timeout: 40s
  tags: {paper: pa}
tasks:
  - {name: SoftwareVerificationHW, file: bubble/source}
  - {name: BugTester, file: linked-list/source}
  - {name: BuggyProgram, file: lottery/source}
