# Table 1 of Ganai and Kundu, on programs reconstructed from its counts; see docs/engines/mat.md.
# The engines are its columns: token is B, mat is B+M and peephole is Ext. C1 is one context for each thread.
name: mat
defaults:
  property: assertion
  engine: [token, mat, peephole]
  timeout: 60s
  memory: 2G
  tags: {paper: mat, contexts: NCB}
profiles:
  # It skips the runs that time out, unless a formula's size comes from them.
  quick: {timeout: 10s}
tasks:
  - {name: E1S, generator: crossed-copies, parameters: {rounds: 2}, expected: violated}
  - {name: E2S, generator: last-writer, parameters: {rounds: 2}, expected: violated}
  - {name: E3S, generator: crossed-copies, parameters: {rounds: 10}, expected: violated}
  - {name: E4S, generator: last-writer, parameters: {rounds: 10}, expected: violated}
  - {name: E5U, generator: last-writer, parameters: {rounds: 10, safe: 1}, expected: holds}
  - {name: E6S, generator: crossed-copies, parameters: {rounds: 50}, expected: violated, skipIn: quick}
  - {name: E7S, generator: last-writer, parameters: {rounds: 50}, expected: violated, engine: mat}
  - {name: E7S, generator: last-writer, parameters: {rounds: 50}, expected: violated, engine: [token, peephole], skipIn: quick}

  - {name: E1S C1, generator: crossed-copies, parameters: {rounds: 2}, expected: violated,
     options: {contextBound: 1}, tags: {row: E1S, contexts: C1}}
  - {name: E2S C1, generator: last-writer, parameters: {rounds: 2}, expected: violated,
     options: {contextBound: 1}, tags: {row: E2S, contexts: C1}}
  - {name: E3S C1, generator: crossed-copies, parameters: {rounds: 10}, expected: violated,
     options: {contextBound: 1}, tags: {row: E3S, contexts: C1}}
  - {name: E4S C1, generator: last-writer, parameters: {rounds: 10}, expected: violated,
     options: {contextBound: 1}, tags: {row: E4S, contexts: C1}, engine: [token, mat]}
  - {name: E4S C1, generator: last-writer, parameters: {rounds: 10}, expected: violated,
     options: {contextBound: 1}, tags: {row: E4S, contexts: C1}, engine: peephole, skipIn: quick}
  - {name: E5U C1, generator: last-writer, parameters: {rounds: 10, safe: 1}, expected: holds,
     options: {contextBound: 1}, tags: {row: E5U, contexts: C1}, engine: [token, mat]}
  - {name: E5U C1, generator: last-writer, parameters: {rounds: 10, safe: 1}, expected: holds,
     options: {contextBound: 1}, tags: {row: E5U, contexts: C1}, engine: peephole, skipIn: quick}
  - {name: E6S C1, generator: crossed-copies, parameters: {rounds: 50}, expected: violated,
     options: {contextBound: 1}, tags: {row: E6S, contexts: C1}, engine: [token, mat]}
  - {name: E6S C1, generator: crossed-copies, parameters: {rounds: 50}, expected: violated,
     options: {contextBound: 1}, tags: {row: E6S, contexts: C1}, engine: peephole, skipIn: quick}
  - {name: E7S C1, generator: last-writer, parameters: {rounds: 50}, expected: violated,
     options: {contextBound: 1}, tags: {row: E7S, contexts: C1}, engine: [token, mat]}
  - {name: E7S C1, generator: last-writer, parameters: {rounds: 50}, expected: violated,
     options: {contextBound: 1}, tags: {row: E7S, contexts: C1}, engine: peephole, skipIn: quick}
