# The ConTest programs. They are not part of Heddle and have no labels; docs/engines/pa.md says where to get them.
#   ./heddle run bench-suites/corpora/contest.yml --set contest=PATH/arc/test-programs
name: contest
base: ${contest}
defaults:
  property: atomicity
  engine: [pa, cpds]
  timeout: 60s
tasks:
  - account-sub-type/source
  - account/source
  - accounts/source
  - airline/source
  - allocation/source
  - bubble/source
  - bubblesort2/source
  - buffer/source
  - bufwriter/source
  - deadlock/source
  - dining/source
  - linked-list/source
  - lottery/source
  - mergesort/source
  - pingpong/source
  - readers-writers/source
  - xtango/source
