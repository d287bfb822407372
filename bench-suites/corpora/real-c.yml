# Real pthread programs from https://github.com/goblint/bench, each merged into one file. They are not part of Heddle, and have no labels.
#   ./heddle run bench-suites/corpora/real-c.yml --set goblint=PATH/bench
name: real C programs
base: ${goblint}
defaults:
  property: race
  assumeExternals: true
  dataModel: LP64
  timeout: 60s
  memory: 4G
tasks:
  - {file: concrat/C-Thread-Pool/main.c, name: C-Thread-Pool}
  - {file: concrat/Chipmunk2D/main.c, name: Chipmunk2D, entry: all}
  - {file: concrat/ProcDump-for-Linux/main.c, name: ProcDump-for-Linux}
  - {file: concrat/axel/main.c, name: axel}
  - {file: concrat/cava/main.c, name: cava}
  - {file: concrat/dnspod-sr/main.c, name: dnspod-sr}
  - {file: concrat/fzy/main.c, name: fzy}
  - {file: concrat/kona/main.c, name: kona}
  - {file: concrat/libaco/main.c, name: libaco}
  - {file: concrat/libfreenect/main.c, name: libfreenect}
  - {file: concrat/lmdb/main.c, name: lmdb}
  - {file: concrat/neural-redis/main.c, name: neural-redis, entry: all}
  - {file: concrat/pg_repack/main.c, name: pg_repack}
  - {file: concrat/pianobar/main.c, name: pianobar}
  - {file: concrat/pingfs/main.c, name: pingfs}
  - {file: concrat/proxychains/main.c, name: proxychains, entry: all}
  - {file: concrat/shairport/main.c, name: shairport}
  - {file: concrat/snoopy/main.c, name: snoopy}
  - {file: concrat/streem/main.c, name: streem}
  - {file: concrat/sysbench/main.c, name: sysbench}
  - {file: concrat/uthash/main.c, name: uthash}
  - {file: concrat/wrk/main.c, name: wrk}
  - {file: pthread/aget_comb.c, name: aget, dataModel: ILP32}
  - {file: pthread/ctrace_comb.c, name: ctrace, dataModel: ILP32}
  - {file: pthread/pfscan_comb.c, name: pfscan, dataModel: ILP32}
