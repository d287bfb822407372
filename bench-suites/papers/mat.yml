# Table 1 of Ganai and Kundu, on programs reconstructed from its counts; see docs/engines/mat.md.
# The engines are its columns: token is B, mat is B+M and peephole is Ext. C1 is one context for each thread.
name: mat
defaults:
  property: assertion
  engine: [token, mat, peephole]
  timeout: 10s
  memory: 2G
tasks:
  - {name: E1S, generator: crossed-copies, parameters: {rounds: 2}, expected: violated}
  - {name: E1S C1, generator: crossed-copies, parameters: {rounds: 2}, options: {contextBound: 1}, expected: violated}
  - {name: E2S, generator: last-writer, parameters: {rounds: 2}, expected: violated}
  - {name: E2S C1, generator: last-writer, parameters: {rounds: 2}, options: {contextBound: 1}, expected: violated}
  - {name: E3S, generator: crossed-copies, parameters: {rounds: 10}, expected: violated}
  - {name: E3S C1, generator: crossed-copies, parameters: {rounds: 10}, options: {contextBound: 1}, expected: violated}
  - {name: E4S, generator: last-writer, parameters: {rounds: 10}, expected: violated}
  - {name: E4S C1, generator: last-writer, parameters: {rounds: 10}, options: {contextBound: 1}, expected: violated}
  - {name: E5U, generator: last-writer, parameters: {rounds: 10, safe: 1}, expected: holds}
  - {name: E5U C1, generator: last-writer, parameters: {rounds: 10, safe: 1}, options: {contextBound: 1}, expected: holds}
  - {name: E6S, generator: crossed-copies, parameters: {rounds: 50}, expected: violated}
  - {name: E6S C1, generator: crossed-copies, parameters: {rounds: 50}, options: {contextBound: 1}, expected: violated}
  - {name: E7S, generator: last-writer, parameters: {rounds: 50}, expected: violated}
  - {name: E7S C1, generator: last-writer, parameters: {rounds: 50}, options: {contextBound: 1}, expected: violated}
