# P1-10 twelve times under each engine in turn, so that the median is that of a warm runner. Run it with --slots 1.
name: redcomp P1-10 repeated
defaults:
  property: assertion
  engine: [comp, redcomp]
  memory: 2G
tasks:
  - {generator: redcomp-p1, parameters: {size: 10}, name: P1-10 run 1, expected: holds}
  - {generator: redcomp-p1, parameters: {size: 10}, name: P1-10 run 2, expected: holds}
  - {generator: redcomp-p1, parameters: {size: 10}, name: P1-10 run 3, expected: holds}
  - {generator: redcomp-p1, parameters: {size: 10}, name: P1-10 run 4, expected: holds}
  - {generator: redcomp-p1, parameters: {size: 10}, name: P1-10 run 5, expected: holds}
  - {generator: redcomp-p1, parameters: {size: 10}, name: P1-10 run 6, expected: holds}
  - {generator: redcomp-p1, parameters: {size: 10}, name: P1-10 run 7, expected: holds}
  - {generator: redcomp-p1, parameters: {size: 10}, name: P1-10 run 8, expected: holds}
  - {generator: redcomp-p1, parameters: {size: 10}, name: P1-10 run 9, expected: holds}
  - {generator: redcomp-p1, parameters: {size: 10}, name: P1-10 run 10, expected: holds}
  - {generator: redcomp-p1, parameters: {size: 10}, name: P1-10 run 11, expected: holds}
  - {generator: redcomp-p1, parameters: {size: 10}, name: P1-10 run 12, expected: holds}
