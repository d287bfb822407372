# token against mat on the two rows with few conflicts, with enough memory for token. See docs/engines/mat.md.
name: mat solver time
repetitions: 2
profiles:
  small: {repetitions: 20}
defaults:
  property: assertion
  engine: [token, mat]
  timeout: 60s
  memory: 8G
tasks:
  - {name: E4S, generator: last-writer, parameters: {rounds: 10}, expected: violated}
  - {name: E7S, generator: last-writer, parameters: {rounds: 50}, expected: violated, skipIn: small}
