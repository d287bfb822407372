# Theorem 4 of Kupriyanov and Finkbeiner, "Causality-based Verification of Multi-threaded Programs": programs with
# locks take polynomially many tableau vertices. The paper has no benchmark; these programs are generated from its
# description of the class, with two critical sections for each thread and four locks. See docs/engines/causal.md.
name: causal
defaults:
  property: assertion
  engine: [causal, explicit, comp]
  timeout: 60s
  memory: 2G
tasks:
  - {generator: locks, parameters: {threads: 2}, name: safe-2, expected: holds}
  - {generator: locks, parameters: {threads: 4}, name: safe-4, expected: holds}
  - {generator: locks, parameters: {threads: 8}, name: safe-8, expected: holds}
  - {generator: locks, parameters: {threads: 16}, name: safe-16, expected: holds}
  - {generator: locks, parameters: {threads: 32}, name: safe-32, expected: holds}
  - {generator: locks, parameters: {threads: 64}, name: safe-64, expected: holds}
  - {generator: locks, parameters: {threads: 2, broken: 1}, name: broken-2, expected: violated}
  - {generator: locks, parameters: {threads: 4, broken: 1}, name: broken-4, expected: violated}
  - {generator: locks, parameters: {threads: 8, broken: 1}, name: broken-8, expected: violated}
  - {generator: locks, parameters: {threads: 16, broken: 1}, name: broken-16, expected: violated}
  - {generator: locks, parameters: {threads: 32, broken: 1}, name: broken-32, expected: violated}
  - {generator: locks, parameters: {threads: 64, broken: 1}, name: broken-64, expected: violated}
