title: Mutually atomic transactions
source: Malay Ganai and Sudipta Kundu, "Reduction of Verification Conditions for Concurrent System using Mutually Atomic Transactions"
notes:
  - The paper's programs are not public; these are generated to have its numbers of accesses. B is the engine token, B+M is mat and Ext is peephole.
  - The paper used Yices 1.0.13 on a 2.0 GHz dual core with 1 GB, and a limit of 1800 s. The text from which its table was copied lacks many cells.
suffixes: {K: 1000, M: 1000000}

# Table 1. The text spells E1S as "EIS". A cell that is blank there is left out here.
published:
  E1S: {accesses: "(1,4,4)", variables: 2, transitions: 19, allPairs: 48, tokenPairs: 23, mats: 14, tokenSize: 32K, tokenTime: "00:0", tokenTimeC1: "00:0", tokenDepth: 11, matSize: "-", peepholeSize: 174K}
  E2S: {accesses: "(2,8,8)", variables: 3, transitions: 29, allPairs: 192, tokenPairs: 8, mats: 4, tokenSize: 98K, tokenTime: "00:1", peepholeSize: 497K}
  E3S: {accesses: "(1,20,20)", variables: 2, transitions: 51, allPairs: 880, tokenPairs: 591, mats: 390, tokenSize: 487K, peepholeSize: 1.7M}
  E4S: {accesses: "(2,40,40)", variables: 3, transitions: 93, allPairs: 3520, tokenPairs: 200, mats: 100, tokenSize: 1.9M, tokenTime: "1550:5", tokenTimeC1: "08:5", tokenDepth: 47, matSize: 163K, matTime: "00:2", matTimeC1: "00:2", matDepth: 47, peepholeSize: 6.9M, peepholeTime: "04:2", peepholeDepth: 88}
  E5U: {accesses: "(2,40,40)", variables: 3, transitions: 93, allPairs: 3520, tokenPairs: 200, mats: 100, tokenSize: 1.9M, tokenTimeC1: "13:7", peepholeSize: 6.9M}
  E6S: {accesses: "(1,100,100)", variables: 2, transitions: 211, allPairs: 20400, tokenPairs: 14951, mats: 9950, tokenSize: 12M, tokenTime: TO, peepholeSize: 51M}
  E7S: {accesses: "(2,200,200)", variables: 3, transitions: 413, allPairs: 81600, tokenPairs: 5000, mats: 2500, tokenSize: 48M, tokenTime: TO, tokenTimeC1: TO, tokenDepth: 207, matSize: 3.3M, matTime: TO, matTimeC1: "16:4", matDepth: 207, peepholeSize: 256M, peepholeTime: MO, peepholeDepth: 408}

tables:
  - id: mat-1-pairs
    title: "Table 1: programs and token-passing pairs"
    rowTitle: Ex
    rows: &rows [E1S, E2S, E3S, E4S, E5U, E6S, E7S]
    columns:
      - {id: accesses, title: "#SA"}
      - {id: variables, title: "#SV", measure: sharedVariables, where: &mat {engine: mat, contexts: C1}, evenIfUnknown: true}
      - {id: transitions, title: "#T", measure: transitions, where: *mat, evenIfUnknown: true}
      - {id: allPairs, title: "#P", measure: allPairs, where: *mat, evenIfUnknown: true}
      - {id: tokenPairs, title: "#P_M", measure: tokenPairs, where: *mat, evenIfUnknown: true}
      - {id: pairRatio, title: "#P / #P_M", ratio: [allPairs, tokenPairs]}
      - {id: mats, title: "#MAT", measure: mats, where: *mat, evenIfUnknown: true}
    claim: {says: MATs remove a large part of the token-passing pairs, column: pairRatio, atLeast: 1.5}
    notes:
      - "#SA is each thread's shared accesses, #SV shared variables, #T transitions, #P all pairs of accesses, and #P_M those that the MATs keep."

  - id: mat-1-sizes
    title: "Table 1: formula sizes and witness depths"
    rowTitle: Ex
    rows: *rows
    columns:
      - {id: tokenSize, title: B size, measure: formulaSize, where: &token {engine: token, contexts: C1}, evenIfUnknown: true}
      - {id: matSize, title: B+M size, measure: formulaSize, where: *mat, evenIfUnknown: true}
      - {id: sizeRatio, title: B / B+M, ratio: [tokenSize, matSize]}
      - {id: peepholeSize, title: Ext size, measure: formulaSize, where: &peephole {engine: peephole, contexts: NCB}, evenIfUnknown: true}
      - {id: tokenDepth, title: B depth, measure: witnessDepth, where: *token}
      - {id: matDepth, title: B+M depth, measure: witnessDepth, where: *mat}
      - {id: peepholeDepth, title: Ext depth, measure: witnessDepth, where: *peephole}
    claim: {says: MATs make the formula smaller by an order of magnitude, column: sizeRatio, atLeast: 10}
    notes:
      - A measured size is the counter formulaSize. The paper names no unit, so only ratios compare. B and B+M are measured with one context for each thread.

  - id: mat-1-times
    title: "Table 1: seconds"
    rowTitle: Ex
    rows: *rows
    columns:
      - {id: tokenTime, title: B NCB, measure: wallSeconds, where: {engine: token, contexts: NCB}}
      - {id: tokenTimeC1, title: B C1, measure: wallSeconds, where: *token}
      - {id: matTime, title: B+M NCB, measure: wallSeconds, where: {engine: mat, contexts: NCB}}
      - {id: matTimeC1, title: B+M C1, measure: wallSeconds, where: *mat}
      - {id: speedUp, title: B / B+M NCB, ratio: [tokenTime, matTime]}
      - {id: peepholeTime, title: Ext NCB, measure: wallSeconds, where: *peephole}
      - {id: peepholeTimeC1, title: Ext C1, measure: wallSeconds, where: {engine: peephole, contexts: C1}}
    claim: {says: MATs make the check faster by an order of magnitude, column: speedUp, atLeast: 10}
    notes:
      - Measured times are wall seconds of a task's jobs; the paper's are in "sec:msec". NCB is no context bound, and C1 one context for each thread, which cannot prove E5U.

  - id: mat-1-solver
    title: "Table 1: inside the solver, without a context bound"
    rowTitle: Ex
    rows: *rows
    columns:
      - {id: tokenSolver, title: B solver s, measure: solverSeconds, where: &allPairs {engine: token, contexts: NCB}}
      - {id: matSolver, title: B+M solver s, measure: solverSeconds, where: &matPairs {engine: mat, contexts: NCB}}
      - {id: solverRatio, title: B / B+M, ratio: [tokenSolver, matSolver]}
      - {id: tokenSerial, title: B serial, measure: serialAnswers, where: *allPairs}
      - {id: matSerial, title: B+M serial, measure: serialAnswers, where: *matPairs}
    notes:
      - Where "serial" is 1, a limited search of all schedules had no answer, and the violation was then found among the runs without preemption. That step is not the paper's, and such a time is no measure of MATs.
