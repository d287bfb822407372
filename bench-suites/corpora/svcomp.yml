# yaml-language-server: $schema=../suite.schema.json
# Every unreach-call and no-data-race task of SV-COMP's concurrency folders. The task files bring their labels.
#   ./heddle run bench-suites/corpora/svcomp.yml --set sv=PATH/sv-benchmarks/c
name: SV-COMP concurrency
base: ${sv}
defaults:
  property: [assertion, race]
  timeout: 20s
  memory: 8G
  options: {firstRace: true}
  tags:
    folder: ${folder}
tasks:
  - goblint-regression/*.yml
  - ldv-*races/*.yml
  - pthread*/*.yml
  - weaver/*.yml
