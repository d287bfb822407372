# Table 1 of Kahlon, "Exploiting Schedule Insensitivity for Enhancing Concurrent Program Verification": each race
# warning under mpor and sir. The paper's models are not public. These programs are reconstructions with its numbers of
# shared variables, relevant variables and warnings; the expected verdicts are model-labelled. See docs/engines/sir.md.
name: sir
base: sir
defaults:
  property: race
  engine: [mpor, sir]
  timeout: 20s
tasks:
  - {file: jfs_dmap.c, name: "jfs_dmap:1 preferred_group", options: {warning: 1}, expected: violated}
  - {file: ctrace.c, name: "ctrace:1 summary", options: {warning: 1}, expected: holds}
  - {file: ctrace.c, name: "ctrace:2 sink", options: {warning: 2}, expected: holds}
  - {file: ctrace.c, name: "ctrace:3 last_line", options: {warning: 3}, expected: violated}
  - {file: autofs.c, name: "autofs:1 name", options: {warning: 1}, expected: holds}
  - {file: autofs.c, name: "autofs:2 last_used", options: {warning: 2}, expected: violated}
  - {file: ptrace.c, name: "ptrace:1 registers", options: {warning: 1}, expected: holds}
  - {file: raid.c, name: "raid:1 sectors_written", options: {warning: 1}, expected: violated}
  - {file: raid.c, name: "raid:2 resync_position", options: {warning: 2}, expected: violated}
  - {file: raid.c, name: "raid:3 mismatches", options: {warning: 3}, expected: violated}
  - {file: raid.c, name: "raid:4 data", options: {warning: 4}, expected: holds}
  - {file: raid.c, name: "raid:5 parity", options: {warning: 5}, expected: holds}
  - {file: raid.c, name: "raid:6 events", options: {warning: 6}, expected: violated}
  - {file: ipoib.c, name: "ipoib:1 queue_key", options: {warning: 1}, expected: holds}
  - {file: ipoib.c, name: "ipoib:2 errors", options: {warning: 2}, expected: violated}
  - {file: ipoib.c, name: "ipoib:3 slot", options: {warning: 3}, expected: holds}
  - {file: ipoib.c, name: "ipoib:4 last_sent", options: {warning: 4}, expected: violated}
