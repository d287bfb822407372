# Table 1 of Kahlon, "Exploiting Schedule Insensitivity for Enhancing Concurrent Program Verification": each race
# warning under mpor and sir. The paper's models are not public. These programs are reconstructions with its numbers of
# shared variables, relevant variables and warnings; the expected verdicts are model-labelled. See docs/engines/sir.md.
name: sir
base: sir
defaults:
  property: race
  timeout: 60s
tasks:
  # A runner keeps memory from one job to the next, so the engine that needs less goes first. It also pays for warming up.
  - {file: jfs_dmap.c, name: "jfs_dmap:1 preferred_group", engine: sir, options: {warning: 1}, expected: violated}
  - {file: ctrace.c, name: "ctrace:1 summary", engine: sir, options: {warning: 1}, expected: holds}
  - {file: ctrace.c, name: "ctrace:2 sink", engine: sir, options: {warning: 2}, expected: holds}
  - {file: ctrace.c, name: "ctrace:3 last_line", engine: sir, options: {warning: 3}, expected: violated}
  - {file: autofs.c, name: "autofs:1 name", engine: sir, options: {warning: 1}, expected: holds}
  - {file: autofs.c, name: "autofs:2 last_used", engine: sir, options: {warning: 2}, expected: violated}
  - {file: ptrace.c, name: "ptrace:1 registers", engine: sir, options: {warning: 1}, expected: holds}
  - {file: raid.c, name: "raid:1 sectors_written", engine: sir, options: {warning: 1}, expected: violated}
  - {file: raid.c, name: "raid:2 resync_position", engine: sir, options: {warning: 2}, expected: violated}
  - {file: raid.c, name: "raid:3 mismatches", engine: sir, options: {warning: 3}, expected: violated}
  - {file: raid.c, name: "raid:4 data", engine: sir, options: {warning: 4}, expected: holds}
  - {file: raid.c, name: "raid:5 parity", engine: sir, options: {warning: 5}, expected: holds}
  - {file: raid.c, name: "raid:6 events", engine: sir, options: {warning: 6}, expected: violated}
  - {file: ipoib.c, name: "ipoib:1 queue_key", engine: sir, options: {warning: 1}, expected: holds}
  - {file: ipoib.c, name: "ipoib:2 errors", engine: sir, options: {warning: 2}, expected: violated}
  - {file: ipoib.c, name: "ipoib:3 slot", engine: sir, options: {warning: 3}, expected: holds}
  - {file: ipoib.c, name: "ipoib:4 last_sent", engine: sir, options: {warning: 4}, expected: violated}

  - {file: jfs_dmap.c, name: "jfs_dmap:1 preferred_group", engine: mpor, options: {warning: 1}, expected: violated}
  - {file: ctrace.c, name: "ctrace:1 summary", engine: mpor, options: {warning: 1}, expected: holds}
  - {file: ctrace.c, name: "ctrace:2 sink", engine: mpor, options: {warning: 2}, expected: holds}
  - {file: ctrace.c, name: "ctrace:3 last_line", engine: mpor, options: {warning: 3}, expected: violated}
  - {file: autofs.c, name: "autofs:1 name", engine: mpor, options: {warning: 1}, expected: holds}
  - {file: autofs.c, name: "autofs:2 last_used", engine: mpor, options: {warning: 2}, expected: violated}
  - {file: ptrace.c, name: "ptrace:1 registers", engine: mpor, options: {warning: 1}, expected: holds}
  - {file: raid.c, name: "raid:1 sectors_written", engine: mpor, options: {warning: 1}, expected: violated}
  - {file: raid.c, name: "raid:2 resync_position", engine: mpor, options: {warning: 2}, expected: violated}
  - {file: raid.c, name: "raid:3 mismatches", engine: mpor, options: {warning: 3}, expected: violated}
  - {file: raid.c, name: "raid:4 data", engine: mpor, options: {warning: 4}, expected: holds}
  - {file: raid.c, name: "raid:5 parity", engine: mpor, options: {warning: 5}, expected: holds}
  - {file: raid.c, name: "raid:6 events", engine: mpor, options: {warning: 6}, expected: violated}
  - {file: ipoib.c, name: "ipoib:1 queue_key", engine: mpor, options: {warning: 1}, expected: holds}
  - {file: ipoib.c, name: "ipoib:2 errors", engine: mpor, options: {warning: 2}, expected: violated}
  - {file: ipoib.c, name: "ipoib:3 slot", engine: mpor, options: {warning: 3}, expected: holds}
  - {file: ipoib.c, name: "ipoib:4 last_sent", engine: mpor, options: {warning: 4}, expected: violated}
