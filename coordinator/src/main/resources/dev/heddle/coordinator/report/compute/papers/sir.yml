title: Schedule insensitivity reduction
source: Vineet Kahlon, "Exploiting Schedule Insensitivity for Enhancing Concurrent Program Verification"
notes:
  - The paper's driver models are not public; these are written to have its numbers of shared variables, relevant variables and warnings. A row shares only its name with the paper's.
  - The paper used a 2.8 GHz Xeon with 4 GB.
originals: &real
  ["ctrace, warning 395", "ctrace, warning 406", "aget, warning 19", "pfscan, warning 10",
   "C-Thread-Pool, warning 1", "ProcDump-for-Linux, warning 221", "cava, warning 152", "dnspod-sr, warning 23",
   "libfreenect, warning 100", "neural-redis, warning 3", "proxychains, warning 113", "shairport, warning 319",
   "snoopy, warning 3"]
suffixes: {hr: 3600, G: 1024}

# Table 1, in seconds and MB.
published:
  "jfs_dmap:1": {shared: 6, relevant: 1, graphTime: 0.01, mporTime: 0.02, mporMemory: 59, sirTime: 0.01, sirMemory: 12}
  "ctrace:1": {shared: 19, relevant: 12, graphTime: 10, mporTime: 2, mporMemory: 62, sirTime: 1, sirMemory: 43}
  "ctrace:2": {shared: 19, relevant: 12, graphTime: 14, mporTime: 10 hr, mporMemory: 1.2G, sirTime: 3hr, sirMemory: 0.5G}
  "ctrace:3": {shared: 19, relevant: 12, graphTime: 12, mporTime: 2303, mporMemory: 733, sirTime: 1800, sirMemory: 560}
  "autofs:1": {shared: 7, relevant: 2, graphTime: 0.05, mporTime: 1.14, mporMemory: 60, sirTime: 0.5, sirMemory: 30}
  "autofs:2": {shared: 7, relevant: 2, graphTime: 0.07, mporTime: 128, mporMemory: 144, sirTime: 43, sirMemory: 85}
  "ptrace:1": {shared: 3, relevant: 1, graphTime: 20, mporTime: 844, mporMemory: 249, sirTime: 502, sirMemory: 191}
  "raid:1": {shared: 6, relevant: 0, graphTime: "-", mporTime: 26.13, mporMemory: 75, sirTime: 7.1, sirMemory: 21}
  "raid:2": {shared: 6, relevant: 0, graphTime: "-", mporTime: 179, mporMemory: 156, sirTime: 20, sirMemory: 41}
  "raid:3": {shared: 6, relevant: 0, graphTime: "-", mporTime: 32.19, mporMemory: 87, sirTime: 5, sirMemory: 29}
  "raid:4": {shared: 6, relevant: 0, graphTime: "-", mporTime: 4.15, mporMemory: 61, sirTime: 3, sirMemory: 19}
  "raid:5": {shared: 6, relevant: 0, graphTime: "-", mporTime: 9.30, mporMemory: 59, sirTime: 2, sirMemory: 24}
  "raid:6": {shared: 6, relevant: 0, graphTime: "-", mporTime: 70, mporMemory: 116, sirTime: 12, sirMemory: 23}
  "ipoib:1": {shared: 10, relevant: 2, graphTime: 0.02, mporTime: 0.1, mporMemory: 58, sirTime: 0.1, sirMemory: 58}
  "ipoib:2": {shared: 10, relevant: 2, graphTime: 0.02, mporTime: 0.1, mporMemory: 59, sirTime: 0.1, sirMemory: 59}
  "ipoib:3": {shared: 10, relevant: 2, graphTime: 0.04, mporTime: 0.1, mporMemory: 58, sirTime: 0.1, sirMemory: 57}
  "ipoib:4": {shared: 10, relevant: 2, graphTime: 0.03, mporTime: 0.3, mporMemory: 59, sirTime: 0.3, sirMemory: 59}

tables:
  - id: sir-1-variables
    title: "Table 1: variables and transaction graphs"
    rowTitle: Warning
    rows: &rows
      ["jfs_dmap:1", "ctrace:1", "ctrace:2", "ctrace:3", "autofs:1", "autofs:2", "ptrace:1",
       "raid:1", "raid:2", "raid:3", "raid:4", "raid:5", "raid:6", "ipoib:1", "ipoib:2", "ipoib:3", "ipoib:4"]
    columns:
      - {id: verdict, title: Verdict, measure: verdict, where: &sir {engine: sir}}
      - {id: shared, title: Shared, measure: sharedVariables, where: *sir}
      - {id: relevant, title: Relevant, measure: relevantVariables, where: *sir}
      - {id: graphTime, title: Graph s, measure: graphMillis, where: *sir}
    notes:
      - A warning that is violated is a real race. Graph s is wall time.

  - id: sir-1-costs
    title: "Table 1: time and memory"
    rowTitle: Warning
    rows: *rows
    columns:
      - {id: mporTime, title: MPOR s, measure: cpuSeconds, where: &mpor {engine: mpor}}
      - {id: sirTime, title: SIR s, measure: cpuSeconds, where: *sir}
      - {id: speedUp, title: MPOR / SIR, ratio: [mporTime, sirTime]}
      - {id: mporMemory, title: MPOR MB, measure: peakMemoryBytes, where: *mpor}
      - {id: sirMemory, title: SIR MB, measure: peakMemoryBytes, where: *sir}
    notes:
      - Measured times are CPU seconds of the whole task, the graphs included. Memory includes about 120 MB for the runner's JVM, and nothing that earlier tasks left in it.
      - MPOR / SIR is the gain of all of sir's steps together. The next table has each step.

  - id: sir-1-steps
    title: "Table 1: what each step gains"
    rowTitle: Warning
    rows: *rows
    columns: &steps
      - {id: baseline, title: MPOR s, measure: cpuSeconds, where: *mpor}
      - {id: slicing, title: + slicing, measure: cpuSeconds, where: {engine: sir up-to-slicing}}
      - {id: transactions, title: + transactions, measure: cpuSeconds, where: {engine: sir up-to-transactions}}
      - {id: invariants, title: + invariants, measure: cpuSeconds, where: &invariants {engine: sir up-to-invariants}}
      - {id: insensitivity, title: + insensitivity, measure: cpuSeconds, where: *sir}
      - {id: conflicts, title: Pairs without, measure: sensitivePairs, where: *invariants}
      - {id: sensitivePairs, title: Pairs with, measure: sensitivePairs, where: *sir}
      - {id: workWithout, title: Work without, measure: solverSteps, where: *invariants}
      - {id: workWith, title: Work with, measure: solverSteps, where: *sir}
      - {id: gain, title: Work without / with, ratio: [workWithout, workWith]}
    claim: {says: schedule insensitivity saves the solver work, column: gain, atLeast: 1.5}
    notes:
      - Each time is the CPU seconds with one more step, and the last is sir's. The pairs that the solver tries in both orders, and Z3's own count of its work, are given without and with that last step. The claim rests on that count, because times of milliseconds depend on how warm the runner is.
      - The paper's own gain also includes that of leaving out variables which reach no condition. Here that is part of slicing.

  - id: sir-family
    title: Figure 1 with more updates
    rowTitle: Program
    rows: [total-4, total-8, total-16, total-24, total-32]
    columns: *steps
    claim: {says: schedule insensitivity saves the solver work where conflicts reach a condition that is soon settled, column: gain, atLeast: 1.5}
    notes:
      - The paper has no such table, and this family was made to suit its idea. In total-N, each of two threads adds to one variable N times and then tests it. The columns are those of the table before.

  - id: sir-real
    title: Real programs
    rowTitle: Warning
    hideNotRun: true
    rows: *real
    columns:
      - {id: verdict, title: SIR's verdict, measure: verdict, where: *sir}
      - {id: sirTime, title: SIR s, measure: cpuSeconds, where: *sir}
    notes:
      - These are whole programs as they are published, where the paper used models. The engine auto decides each of these warnings by other methods. Here "bound" means that the program is too large to encode, and the CPU seconds are those until sir gave up.
