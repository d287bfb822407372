title: Schedule insensitivity reduction
source: Vineet Kahlon, "Exploiting Schedule Insensitivity for Enhancing Concurrent Program Verification"
notes:
  - The paper's driver models are not public; these are written to have its numbers of shared variables, relevant variables and warnings. A row shares only its name with the paper's.
  - The paper used a 2.8 GHz Xeon with 4 GB.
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
