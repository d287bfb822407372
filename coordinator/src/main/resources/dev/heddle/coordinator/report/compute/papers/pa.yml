title: Phase automata
source: Nicholas Kidd, Peter Lammich, Tayssir Touili and Thomas Reps, "A Decision Procedure for Detecting Atomicity Violations for Communicating Processes with Locks"
notes:
  - The paper has four ConTest programs; marked rows are measured on others. Alg. 2 is the engine pa. A query is one pattern on one location or pair of locations.
  - The paper used a 3 GHz dual-core Xeon with 4 GB, and gave each query 200 s. Here a program's queries share its limit. Measured times are wall seconds of the queries that ran.
originals: [SoftwareVerificationHW, BugTester, BuggyProgram, shop]
suffixes: {X: 1}

# Figure 5. The last two rows are from the text of section 8.
published:
  CPDS succeeded: {queries: 685, cpds: "6,006", pa: "2,428"}
  CPDS timed out: {queries: "1,453", cpds: "130,229", pa: "15,310"}
  Both timed out: {queries: 9}
  All: {queries: "2,147", cpds: "136,235", pa: "17,728", speedUp: 7.5X}

tables:
  - id: pa-5
    title: "Figure 5: total seconds, by whether CPDS succeeded"
    rowTitle: Category
    jobs: query
    rows: [CPDS succeeded, CPDS timed out, Only Alg. 2 timed out, Both timed out, Other outcomes, All]
    sums:
      CPDS succeeded: {cpds: [holds, violated], pa: [holds, violated]}
      CPDS timed out: {cpds: [timeout], pa: [holds, violated]}
      Only Alg. 2 timed out: {cpds: [holds, violated], pa: [timeout]}
      Both timed out: {cpds: [timeout], pa: [timeout]}
      Other outcomes: {cpds: [], pa: []}
      All: {cpds: [], pa: []}
    remainder: Other outcomes
    columns:
      - {id: queries, title: Queries, measure: count, where: {engine: pa}}
      - {id: cpds, title: CPDS s, measure: wallSeconds, where: {engine: cpds}}
      - {id: pa, title: Alg. 2 s, measure: wallSeconds, where: {engine: pa}}
      - {id: speedUp, title: CPDS / Alg. 2, ratio: [cpds, pa]}
    claim: {says: Alg. 2 is several times as fast as CPDS over all queries, column: speedUp, atLeast: 3, rows: [All]}
    notes:
      - Alg. 2 succeeded in the first two rows. In "Other outcomes" an engine gave up for another reason than time, so the rows add up to the last. A query that timed out counts with the time that it had, so the ratio grows with the limit.

  - id: pa-programs
    title: By program
    rowTitle: Program
    hideNotRun: true
    rows:
      [EmptyThenPop, GuardedPop, CarelessBank, OrderedBank, TornRange, TwoPhaseRange, Rollback, SearchTree, Tally,
       SoftwareVerificationHW, BugTester, BuggyProgram, shop]
    columns:
      - {id: verdict, title: Verdict, measure: verdict, where: &pa {engine: pa}}
      - {id: queries, title: Queries, measure: queries, where: *pa, evenIfUnknown: true}
      - {id: paDecided, title: pa decides, measure: queriesDecided, where: *pa, evenIfUnknown: true}
      - {id: cpdsDecided, title: cpds decides, measure: queriesDecided, where: &cpds {engine: cpds}, evenIfUnknown: true}
      - {id: pa, title: pa CPU s, measure: cpuSeconds, where: *pa}
      - {id: explicit, title: pa-explicit CPU s, measure: cpuSeconds, where: {engine: pa-explicit}}
      - {id: cpds, title: cpds CPU s, measure: cpuSeconds, where: *cpds}
    notes:
      - The paper has no such table. Each time includes compiling the program.

  - id: pa-locks
    title: Many locks
    rowTitle: Locks
    rows: [3, 4, 5, 6, 8, 12, 16]
    columns:
      - {id: tuples, title: Tuples listed, measure: historyTuples, where: &listing {engine: pa-explicit, program: many-locks}}
      - {id: nodes, title: BDD nodes, measure: bddNodes, where: &symbolic {engine: pa, program: many-locks}}
      - {id: explicit, title: Alg. 1 s, measure: cpuSeconds, where: *listing}
      - {id: pa, title: Alg. 2 s, measure: cpuSeconds, where: *symbolic}
      - {id: speedUp, title: Alg. 1 / Alg. 2, ratio: [explicit, pa]}
    claim: {says: "BDDs side-step the cost of many locks, here of 5 or more,", column: speedUp, atLeast: 5, rows: [5, 6, 8, 12, 16]}
    notes:
      - The paper has no such table, and does not measure Alg. 1, which is the engine pa-explicit. The family is made to favour BDDs, as a unit of work takes any subsets of the locks in a loop. Times are CPU seconds.

plots:
  - id: pa-4-violated
    title: "Figure 4, left: queries with a violation"
    kind: scatter
    jobs: query
    when: {pa: [violated]}
    measure: wallSeconds
    x: CPDS, seconds
    y: Alg. 2, seconds
    series: &engines
      - {name: CPDS, where: *cpds}
      - {name: Alg. 2, where: *pa}
    notes:
      - The paper has 43 such queries, and CPDS timed out on 29. Its text does not give the points.

  - id: pa-4-verified
    title: "Figure 4, right: queries that hold"
    kind: scatter
    jobs: query
    when: {pa: [holds]}
    measure: wallSeconds
    x: CPDS, seconds
    y: Alg. 2, seconds
    series: *engines
    notes:
      - The paper has 2,095 such queries, and CPDS timed out on 1,425. Its text does not give the points.
