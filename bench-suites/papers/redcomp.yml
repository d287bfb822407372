# Tables I and II of Popeea, Rybalchenko and Wilhelm, "Reduction for Compositional Verification of Multi-Threaded
# Programs". Every program is a reconstruction from the paper's description, and its expected verdict is the paper's.
# The times in comments are the paper's published figures, on its programs and its machine; T/O is 5,400 s.
name: redcomp paper (reconstructions)
base: redcomp
defaults:
  property: assertion
  engine: [comp, redcomp]
  timeout: 60s
  memory: 2G
tasks:
  # Table I
  # paper: Impara 1 s, Threader 6 s, Comp 7 s, RedComp 2 s
  - {generator: redcomp-p1, parameters: {size: 1}, name: P1-1, expected: holds}
  # paper: Impara 110 s, Threader 281 s, Comp 101 s, RedComp 32 s
  - {generator: redcomp-p1, parameters: {size: 5}, name: P1-5, expected: holds}
  # paper: Impara T/O, Threader T/O, Comp 840 s, RedComp 64 s
  - {generator: redcomp-p1, parameters: {size: 10}, name: P1-10, expected: holds}
  # paper: Impara T/O, Threader T/O, Comp T/O, RedComp 2400 s
  - {generator: redcomp-p1, parameters: {size: 50}, name: P1-50, expected: holds}
  # paper: Impara 83 s, Threader 617 s, Comp 270 s, RedComp 140 s
  - {generator: redcomp-p2, parameters: {size: 5}, name: P2-5, expected: holds}
  # paper: Impara T/O, Threader T/O, Comp 1020 s, RedComp 220 s
  - {generator: redcomp-p2, parameters: {size: 10}, name: P2-10, expected: holds}
  # paper: Impara T/O, Threader T/O, Comp T/O, RedComp 3778 s
  - {generator: redcomp-p2, parameters: {size: 50}, name: P2-50, expected: holds}
  # paper: Impara 115 s, Threader 5 s, Comp 96 s, RedComp 17 s
  - {file: stack.c, defines: [SIZE=5], name: stack-safe-5, expected: holds}
  # paper: Impara 635 s, Threader 127 s, Comp 224 s, RedComp 75 s
  - {file: stack.c, defines: [SIZE=10], name: stack-safe-10, expected: holds}
  # paper: Impara 2 s, Threader 1 s, Comp 9 s, RedComp 2 s
  - {file: stack.c, defines: [SIZE=5, UNSAFE], name: stack-unsafe-5, expected: violated}
  # paper: Impara 62 s, Threader 2 s, Comp 9 s, RedComp 3 s
  - {file: stack.c, defines: [SIZE=10, UNSAFE], name: stack-unsafe-10, expected: violated}
  # paper: Impara T/O, Threader T/O, Comp T/O, RedComp 840 s
  - {file: pipeline.c, name: pbzip2-safe, expected: holds}
  # paper: Impara T/O, Threader 843 s, Comp T/O, RedComp 17 s
  - {file: twostage.c, name: twostage-3-unsafe, expected: violated}

  # Table II
  # paper: Comp 2 s, RedComp 3 s
  - {file: two_counters.c, name: fig2-tacas12, property: termination, expected: holds}
  # paper: Comp 308 s, RedComp 4 s
  - {file: sync01.c, defines: [FIXED], name: sync01-safe-fixed, property: termination, expected: holds}
  # paper: Comp T/O, RedComp 7 s
  - {file: philosophers.c, name: dining-philos, property: termination, expected: holds}

  # In no table: the bug that the paper's text reports, and its counterpart among the philosophers.
  - {file: sync01.c, name: sync01-safe, property: termination, expected: violated}
  - {file: philosophers.c, defines: [LEFT_FIRST], name: dining-philos-left-first, property: termination, expected: violated}

  # In no table: the paper's property lets slicing remove y, and with it most statements. Here it mentions y too.
  - {generator: redcomp-p1, parameters: {size: 10, checkY: 1}, name: P1-10-y, expected: holds}
  - {generator: redcomp-p2, parameters: {size: 10, checkY: 1}, name: P2-10-y, expected: holds}
  - {generator: redcomp-p2, parameters: {size: 50, checkY: 1}, name: P2-50-y, expected: holds}
