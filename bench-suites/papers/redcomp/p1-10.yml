# P1-10 under each engine in turn, so often that the medians are those of a warm runner. Run it with --slots 1.
name: redcomp P1-10 repeated
repetitions: 150
tasks:
  - name: P1-10
    generator: redcomp-p1
    parameters: {size: 10}
    property: assertion
    engine: [comp, redcomp]
    memory: 2G
    expected: holds
