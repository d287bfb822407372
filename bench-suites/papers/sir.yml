# Table 1 of Kahlon, "Exploiting Schedule Insensitivity for Enhancing Concurrent Program Verification": each race
# warning under mpor, sir and its steps. The paper's models are not public. These programs are reconstructions with its numbers of
# shared variables, relevant variables and warnings; the expected verdicts are model-labelled. See docs/engines/sir.md.
name: sir
base: sir
defaults:
  property: race
  timeout: 60s
  tags: {paper: sir}
profiles:
  # It skips the two warnings for which mpor needs over a minute, and the slow steps.
  quick: {timeout: 25s}
tasks:
  - {file: jfs_dmap.c, name: "jfs_dmap:1 preferred_group", tags: {row: "jfs_dmap:1"}, engine: sir, options: {warning: 1}, expected: violated}
  - {file: ctrace.c, name: "ctrace:1 summary", tags: {row: "ctrace:1"}, engine: sir, options: {warning: 1}, expected: holds}
  - {file: ctrace.c, name: "ctrace:2 sink", tags: {row: "ctrace:2"}, engine: sir, options: {warning: 2}, expected: holds}
  - {file: ctrace.c, name: "ctrace:3 last_line", tags: {row: "ctrace:3"}, engine: sir, options: {warning: 3}, expected: violated}
  - {file: autofs.c, name: "autofs:1 name", tags: {row: "autofs:1"}, engine: sir, options: {warning: 1}, expected: holds}
  - {file: autofs.c, name: "autofs:2 last_used", tags: {row: "autofs:2"}, engine: sir, options: {warning: 2}, expected: violated}
  - {file: ptrace.c, name: "ptrace:1 registers", tags: {row: "ptrace:1"}, engine: sir, options: {warning: 1}, expected: holds}
  - {file: raid.c, name: "raid:1 sectors_written", tags: {row: "raid:1"}, engine: sir, options: {warning: 1}, expected: violated}
  - {file: raid.c, name: "raid:2 resync_position", tags: {row: "raid:2"}, engine: sir, options: {warning: 2}, expected: violated}
  - {file: raid.c, name: "raid:3 mismatches", tags: {row: "raid:3"}, engine: sir, options: {warning: 3}, expected: violated}
  - {file: raid.c, name: "raid:4 data", tags: {row: "raid:4"}, engine: sir, options: {warning: 4}, expected: holds}
  - {file: raid.c, name: "raid:5 parity", tags: {row: "raid:5"}, engine: sir, options: {warning: 5}, expected: holds}
  - {file: raid.c, name: "raid:6 events", tags: {row: "raid:6"}, engine: sir, options: {warning: 6}, expected: violated}
  - {file: ipoib.c, name: "ipoib:1 queue_key", tags: {row: "ipoib:1"}, engine: sir, options: {warning: 1}, expected: holds}
  - {file: ipoib.c, name: "ipoib:2 errors", tags: {row: "ipoib:2"}, engine: sir, options: {warning: 2}, expected: violated}
  - {file: ipoib.c, name: "ipoib:3 slot", tags: {row: "ipoib:3"}, engine: sir, options: {warning: 3}, expected: holds}
  - {file: ipoib.c, name: "ipoib:4 last_sent", tags: {row: "ipoib:4"}, engine: sir, options: {warning: 4}, expected: violated}

  - {file: jfs_dmap.c, name: "jfs_dmap:1 preferred_group", tags: {row: "jfs_dmap:1"}, engine: mpor, options: {warning: 1}, expected: violated}
  - {file: ctrace.c, name: "ctrace:1 summary", tags: {row: "ctrace:1"}, engine: mpor, options: {warning: 1}, expected: holds, skipIn: quick}
  - {file: ctrace.c, name: "ctrace:2 sink", tags: {row: "ctrace:2"}, engine: mpor, options: {warning: 2}, expected: holds, skipIn: quick}
  - {file: ctrace.c, name: "ctrace:3 last_line", tags: {row: "ctrace:3"}, engine: mpor, options: {warning: 3}, expected: violated}
  - {file: autofs.c, name: "autofs:1 name", tags: {row: "autofs:1"}, engine: mpor, options: {warning: 1}, expected: holds}
  - {file: autofs.c, name: "autofs:2 last_used", tags: {row: "autofs:2"}, engine: mpor, options: {warning: 2}, expected: violated}
  - {file: ptrace.c, name: "ptrace:1 registers", tags: {row: "ptrace:1"}, engine: mpor, options: {warning: 1}, expected: holds}
  - {file: raid.c, name: "raid:1 sectors_written", tags: {row: "raid:1"}, engine: mpor, options: {warning: 1}, expected: violated}
  - {file: raid.c, name: "raid:2 resync_position", tags: {row: "raid:2"}, engine: mpor, options: {warning: 2}, expected: violated}
  - {file: raid.c, name: "raid:3 mismatches", tags: {row: "raid:3"}, engine: mpor, options: {warning: 3}, expected: violated}
  - {file: raid.c, name: "raid:4 data", tags: {row: "raid:4"}, engine: mpor, options: {warning: 4}, expected: holds}
  - {file: raid.c, name: "raid:5 parity", tags: {row: "raid:5"}, engine: mpor, options: {warning: 5}, expected: holds}
  - {file: raid.c, name: "raid:6 events", tags: {row: "raid:6"}, engine: mpor, options: {warning: 6}, expected: violated}
  - {file: ipoib.c, name: "ipoib:1 queue_key", tags: {row: "ipoib:1"}, engine: mpor, options: {warning: 1}, expected: holds}
  - {file: ipoib.c, name: "ipoib:2 errors", tags: {row: "ipoib:2"}, engine: mpor, options: {warning: 2}, expected: violated}
  - {file: ipoib.c, name: "ipoib:3 slot", tags: {row: "ipoib:3"}, engine: mpor, options: {warning: 3}, expected: holds}
  - {file: ipoib.c, name: "ipoib:4 last_sent", tags: {row: "ipoib:4"}, engine: mpor, options: {warning: 4}, expected: violated}

  # One step after another, so that a runner warms up only once for each.
  - {file: jfs_dmap.c, name: "jfs_dmap:1 preferred_group", tags: {row: "jfs_dmap:1"}, engine: sir, options: {warning: 1, ablation: up-to-invariants}, expected: violated}
  - {file: ctrace.c, name: "ctrace:1 summary", tags: {row: "ctrace:1"}, engine: sir, options: {warning: 1, ablation: up-to-invariants}, expected: holds}
  - {file: ctrace.c, name: "ctrace:2 sink", tags: {row: "ctrace:2"}, engine: sir, options: {warning: 2, ablation: up-to-invariants}, expected: holds}
  - {file: ctrace.c, name: "ctrace:3 last_line", tags: {row: "ctrace:3"}, engine: sir, options: {warning: 3, ablation: up-to-invariants}, expected: violated}
  - {file: autofs.c, name: "autofs:1 name", tags: {row: "autofs:1"}, engine: sir, options: {warning: 1, ablation: up-to-invariants}, expected: holds}
  - {file: autofs.c, name: "autofs:2 last_used", tags: {row: "autofs:2"}, engine: sir, options: {warning: 2, ablation: up-to-invariants}, expected: violated}
  - {file: ptrace.c, name: "ptrace:1 registers", tags: {row: "ptrace:1"}, engine: sir, options: {warning: 1, ablation: up-to-invariants}, expected: holds}
  - {file: raid.c, name: "raid:1 sectors_written", tags: {row: "raid:1"}, engine: sir, options: {warning: 1, ablation: up-to-invariants}, expected: violated}
  - {file: raid.c, name: "raid:2 resync_position", tags: {row: "raid:2"}, engine: sir, options: {warning: 2, ablation: up-to-invariants}, expected: violated}
  - {file: raid.c, name: "raid:3 mismatches", tags: {row: "raid:3"}, engine: sir, options: {warning: 3, ablation: up-to-invariants}, expected: violated}
  - {file: raid.c, name: "raid:4 data", tags: {row: "raid:4"}, engine: sir, options: {warning: 4, ablation: up-to-invariants}, expected: holds}
  - {file: raid.c, name: "raid:5 parity", tags: {row: "raid:5"}, engine: sir, options: {warning: 5, ablation: up-to-invariants}, expected: holds}
  - {file: raid.c, name: "raid:6 events", tags: {row: "raid:6"}, engine: sir, options: {warning: 6, ablation: up-to-invariants}, expected: violated}
  - {file: ipoib.c, name: "ipoib:1 queue_key", tags: {row: "ipoib:1"}, engine: sir, options: {warning: 1, ablation: up-to-invariants}, expected: holds}
  - {file: ipoib.c, name: "ipoib:2 errors", tags: {row: "ipoib:2"}, engine: sir, options: {warning: 2, ablation: up-to-invariants}, expected: violated}
  - {file: ipoib.c, name: "ipoib:3 slot", tags: {row: "ipoib:3"}, engine: sir, options: {warning: 3, ablation: up-to-invariants}, expected: holds}
  - {file: ipoib.c, name: "ipoib:4 last_sent", tags: {row: "ipoib:4"}, engine: sir, options: {warning: 4, ablation: up-to-invariants}, expected: violated}

  - {file: jfs_dmap.c, name: "jfs_dmap:1 preferred_group", tags: {row: "jfs_dmap:1"}, engine: sir, options: {warning: 1, ablation: up-to-transactions}, expected: violated, skipIn: quick}
  - {file: ctrace.c, name: "ctrace:1 summary", tags: {row: "ctrace:1"}, engine: sir, options: {warning: 1, ablation: up-to-transactions}, expected: holds, skipIn: quick}
  - {file: ctrace.c, name: "ctrace:2 sink", tags: {row: "ctrace:2"}, engine: sir, options: {warning: 2, ablation: up-to-transactions}, expected: holds, skipIn: quick}
  - {file: ctrace.c, name: "ctrace:3 last_line", tags: {row: "ctrace:3"}, engine: sir, options: {warning: 3, ablation: up-to-transactions}, expected: violated, skipIn: quick}
  - {file: autofs.c, name: "autofs:1 name", tags: {row: "autofs:1"}, engine: sir, options: {warning: 1, ablation: up-to-transactions}, expected: holds, skipIn: quick}
  - {file: autofs.c, name: "autofs:2 last_used", tags: {row: "autofs:2"}, engine: sir, options: {warning: 2, ablation: up-to-transactions}, expected: violated, skipIn: quick}
  - {file: ptrace.c, name: "ptrace:1 registers", tags: {row: "ptrace:1"}, engine: sir, options: {warning: 1, ablation: up-to-transactions}, expected: holds, skipIn: quick}
  - {file: raid.c, name: "raid:1 sectors_written", tags: {row: "raid:1"}, engine: sir, options: {warning: 1, ablation: up-to-transactions}, expected: violated, skipIn: quick}
  - {file: raid.c, name: "raid:2 resync_position", tags: {row: "raid:2"}, engine: sir, options: {warning: 2, ablation: up-to-transactions}, expected: violated, skipIn: quick}
  - {file: raid.c, name: "raid:3 mismatches", tags: {row: "raid:3"}, engine: sir, options: {warning: 3, ablation: up-to-transactions}, expected: violated, skipIn: quick}
  - {file: raid.c, name: "raid:4 data", tags: {row: "raid:4"}, engine: sir, options: {warning: 4, ablation: up-to-transactions}, expected: holds, skipIn: quick}
  - {file: raid.c, name: "raid:5 parity", tags: {row: "raid:5"}, engine: sir, options: {warning: 5, ablation: up-to-transactions}, expected: holds, skipIn: quick}
  - {file: raid.c, name: "raid:6 events", tags: {row: "raid:6"}, engine: sir, options: {warning: 6, ablation: up-to-transactions}, expected: violated, skipIn: quick}
  - {file: ipoib.c, name: "ipoib:1 queue_key", tags: {row: "ipoib:1"}, engine: sir, options: {warning: 1, ablation: up-to-transactions}, expected: holds, skipIn: quick}
  - {file: ipoib.c, name: "ipoib:2 errors", tags: {row: "ipoib:2"}, engine: sir, options: {warning: 2, ablation: up-to-transactions}, expected: violated, skipIn: quick}
  - {file: ipoib.c, name: "ipoib:3 slot", tags: {row: "ipoib:3"}, engine: sir, options: {warning: 3, ablation: up-to-transactions}, expected: holds, skipIn: quick}
  - {file: ipoib.c, name: "ipoib:4 last_sent", tags: {row: "ipoib:4"}, engine: sir, options: {warning: 4, ablation: up-to-transactions}, expected: violated, skipIn: quick}

  - {file: jfs_dmap.c, name: "jfs_dmap:1 preferred_group", tags: {row: "jfs_dmap:1"}, engine: sir, options: {warning: 1, ablation: up-to-slicing}, expected: violated, skipIn: quick}
  - {file: ctrace.c, name: "ctrace:1 summary", tags: {row: "ctrace:1"}, engine: sir, options: {warning: 1, ablation: up-to-slicing}, expected: holds, skipIn: quick}
  - {file: ctrace.c, name: "ctrace:2 sink", tags: {row: "ctrace:2"}, engine: sir, options: {warning: 2, ablation: up-to-slicing}, expected: holds, skipIn: quick}
  - {file: ctrace.c, name: "ctrace:3 last_line", tags: {row: "ctrace:3"}, engine: sir, options: {warning: 3, ablation: up-to-slicing}, expected: violated, skipIn: quick}
  - {file: autofs.c, name: "autofs:1 name", tags: {row: "autofs:1"}, engine: sir, options: {warning: 1, ablation: up-to-slicing}, expected: holds, skipIn: quick}
  - {file: autofs.c, name: "autofs:2 last_used", tags: {row: "autofs:2"}, engine: sir, options: {warning: 2, ablation: up-to-slicing}, expected: violated, skipIn: quick}
  - {file: ptrace.c, name: "ptrace:1 registers", tags: {row: "ptrace:1"}, engine: sir, options: {warning: 1, ablation: up-to-slicing}, expected: holds, skipIn: quick}
  - {file: raid.c, name: "raid:1 sectors_written", tags: {row: "raid:1"}, engine: sir, options: {warning: 1, ablation: up-to-slicing}, expected: violated, skipIn: quick}
  - {file: raid.c, name: "raid:2 resync_position", tags: {row: "raid:2"}, engine: sir, options: {warning: 2, ablation: up-to-slicing}, expected: violated, skipIn: quick}
  - {file: raid.c, name: "raid:3 mismatches", tags: {row: "raid:3"}, engine: sir, options: {warning: 3, ablation: up-to-slicing}, expected: violated, skipIn: quick}
  - {file: raid.c, name: "raid:4 data", tags: {row: "raid:4"}, engine: sir, options: {warning: 4, ablation: up-to-slicing}, expected: holds, skipIn: quick}
  - {file: raid.c, name: "raid:5 parity", tags: {row: "raid:5"}, engine: sir, options: {warning: 5, ablation: up-to-slicing}, expected: holds, skipIn: quick}
  - {file: raid.c, name: "raid:6 events", tags: {row: "raid:6"}, engine: sir, options: {warning: 6, ablation: up-to-slicing}, expected: violated, skipIn: quick}
  - {file: ipoib.c, name: "ipoib:1 queue_key", tags: {row: "ipoib:1"}, engine: sir, options: {warning: 1, ablation: up-to-slicing}, expected: holds, skipIn: quick}
  - {file: ipoib.c, name: "ipoib:2 errors", tags: {row: "ipoib:2"}, engine: sir, options: {warning: 2, ablation: up-to-slicing}, expected: violated, skipIn: quick}
  - {file: ipoib.c, name: "ipoib:3 slot", tags: {row: "ipoib:3"}, engine: sir, options: {warning: 3, ablation: up-to-slicing}, expected: holds, skipIn: quick}
  - {file: ipoib.c, name: "ipoib:4 last_sent", tags: {row: "ipoib:4"}, engine: sir, options: {warning: 4, ablation: up-to-slicing}, expected: violated, skipIn: quick}

  # Figure 1 with more updates. Only schedule insensitivity removes any of their conflicts.
  - {generator: shared-total, parameters: {updates: [4, 8, 16]}, name: "total-${updates}", expected: violated,
     engine: sir}
  - {generator: shared-total, parameters: {updates: [24, 32]}, name: "total-${updates}", expected: violated,
     engine: sir, skipIn: quick}
  - {generator: shared-total, parameters: {updates: [4, 8, 16]}, name: "total-${updates}", expected: violated,
     engine: sir, options: {ablation: up-to-invariants}}
  - {generator: shared-total, parameters: {updates: [24, 32]}, name: "total-${updates}", expected: violated,
     engine: sir, options: {ablation: up-to-invariants}, skipIn: quick}
  - {generator: shared-total, parameters: {updates: [4, 8, 16, 24, 32]}, name: "total-${updates}", expected: violated,
     engine: sir, options: {ablation: up-to-transactions}, skipIn: quick}
  - {generator: shared-total, parameters: {updates: [4, 8, 16, 24, 32]}, name: "total-${updates}", expected: violated,
     engine: sir, options: {ablation: up-to-slicing}, skipIn: quick}
  - {generator: shared-total, parameters: {updates: [4, 8, 16, 24, 32]}, name: "total-${updates}", expected: violated,
     engine: mpor, skipIn: quick}

  # With --set corpus=PATH: real programs from goblint/bench, each with the first warning that auto decides, and ctrace with both.
  - {file: "${corpus}/goblint/pthread/ctrace_comb.c", name: "ctrace, warning 395", options: {warning: 395},
     dataModel: ILP32, assumeExternals: true, engine: sir, ifSet: corpus, skipIn: quick}
  - {file: "${corpus}/goblint/pthread/ctrace_comb.c", name: "ctrace, warning 406", options: {warning: 406},
     dataModel: ILP32, assumeExternals: true, engine: sir, ifSet: corpus, skipIn: quick}
  - {file: "${corpus}/goblint/pthread/aget_comb.c", name: "aget, warning 19", options: {warning: 19},
     dataModel: ILP32, assumeExternals: true, engine: sir, ifSet: corpus, skipIn: quick}
  - {file: "${corpus}/goblint/pthread/pfscan_comb.c", name: "pfscan, warning 10", options: {warning: 10},
     dataModel: ILP32, assumeExternals: true, engine: sir, ifSet: corpus, skipIn: quick}
  - {file: "${corpus}/goblint/concrat/C-Thread-Pool/main.c", name: "C-Thread-Pool, warning 1", options: {warning: 1},
     assumeExternals: true, engine: sir, ifSet: corpus, skipIn: quick}
  - {file: "${corpus}/goblint/concrat/ProcDump-for-Linux/main.c", name: "ProcDump-for-Linux, warning 221", options: {warning: 221},
     assumeExternals: true, engine: sir, ifSet: corpus, skipIn: quick}
  - {file: "${corpus}/goblint/concrat/cava/main.c", name: "cava, warning 152", options: {warning: 152},
     assumeExternals: true, engine: sir, ifSet: corpus, skipIn: quick}
  - {file: "${corpus}/goblint/concrat/dnspod-sr/main.c", name: "dnspod-sr, warning 23", options: {warning: 23},
     assumeExternals: true, engine: sir, ifSet: corpus, skipIn: quick}
  - {file: "${corpus}/goblint/concrat/libfreenect/main.c", name: "libfreenect, warning 100", options: {warning: 100},
     assumeExternals: true, engine: sir, ifSet: corpus, skipIn: quick}
  - {file: "${corpus}/goblint/concrat/neural-redis/main.c", name: "neural-redis, warning 3", options: {warning: 3},
     entry: all, assumeExternals: true, engine: sir, ifSet: corpus, skipIn: quick}
  - {file: "${corpus}/goblint/concrat/proxychains/main.c", name: "proxychains, warning 113", options: {warning: 113},
     entry: all, assumeExternals: true, engine: sir, ifSet: corpus, skipIn: quick}
  - {file: "${corpus}/goblint/concrat/shairport/main.c", name: "shairport, warning 319", options: {warning: 319},
     assumeExternals: true, engine: sir, ifSet: corpus, skipIn: quick}
  - {file: "${corpus}/goblint/concrat/snoopy/main.c", name: "snoopy, warning 3", options: {warning: 3},
     assumeExternals: true, engine: sir, ifSet: corpus, skipIn: quick}
