# A sample of SV-COMP's tasks with unbounded loops, which are not part of Heddle. Each task file brings its label.
#   ./heddle run bench-suites/papers/redcomp/svcomp-sample.yml --set sv=PATH/sv-benchmarks/c
name: redcomp on SV-COMP
base: ${sv}
defaults:
  engine: redcomp
  timeout: 3s
  memory: 2G
  options: {firstRace: true}
tasks:
  - {file: pthread-ext/08_rand_cas.yml, property: assertion}
  - {file: pthread-ext/09_fmaxsym-zero.yml, property: assertion}
  - {file: pthread-ext/09_fmaxsym.yml, property: assertion}
  - {file: pthread-ext/11_fmaxsymopt-pthread.yml, property: assertion}
  - {file: pthread-ext/11_fmaxsymopt-zero.yml, property: assertion}
  - {file: pthread-ext/14_spin2003-pthread.yml, property: assertion}
  - {file: pthread-ext/25_stack.yml, property: assertion}
  - {file: pthread-ext/25_stack_longer-2.yml, property: assertion}
  - {file: pthread-ext/25_stack_longest-1.yml, property: assertion}
  - {file: pthread-ext/26_stack_cas_longest-1.yml, property: assertion}
  - {file: pthread-ext/29_conditionals_vs.yml, property: assertion}
  - {file: pthread-ext/31_simple_loop5_vs-pthread.yml, property: assertion}
  - {file: pthread-ext/43_NetBSD_sysmon_power_sliced-pthread.yml, property: assertion}
  - {file: pthread-ext/46_monabsex2_vs.yml, property: assertion}
  - {file: pthread-ext/01b_inc-pthread.yml, property: race}
  - {file: pthread-ext/03_incdec.yml, property: race}
  - {file: pthread-ext/11_fmaxsymopt-pthread.yml, property: race}
  - {file: pthread-ext/11_fmaxsymopt.yml, property: race}
  - {file: pthread-ext/12_fmaxsymopt_cas.yml, property: race}
  - {file: pthread-ext/25_stack-race.yml, property: race}
  - {file: pthread-ext/25_stack_longer-2.yml, property: race}
  - {file: pthread-ext/26_stack_cas.yml, property: race}
  - {file: pthread-ext/26_stack_cas_longest-2.yml, property: race}
  - {file: pthread-ext/27_Boop_simple_vf.yml, property: race}
  - {file: pthread-ext/35_double_lock_p3_vs-pthread.yml, property: race}
  - {file: pthread-ext/39_rand_lock_p0_vs-b.yml, property: race}
  - {file: pthread-ext/40_barrier_vf.yml, property: race}
  - {file: pthread-ext/42_FreeBSD_rdma_addr_sliced.yml, property: race}
  - {file: pthread-lit/sssc12-pthread.yml, property: assertion}
  - {file: pthread-lit/sssc12.yml, property: assertion}
  - {file: pthread-lit/sssc12_variant-pthread.yml, property: assertion}
  - {file: pthread-lit/sssc12_variant.yml, property: assertion}
  - {file: pthread-lit/fk2012.yml, property: race}
  - {file: pthread-lit/fkp2013-2.yml, property: race}
  - {file: pthread-lit/fkp2013_variant-1.yml, property: race}
  - {file: pthread-lit/fkp2013_variant-2.yml, property: race}
  - {file: pthread-lit/fkp2014.yml, property: race}
  - {file: pthread-lit/qw2004-2.yml, property: race}
  - {file: pthread-lit/qw2004-2b.yml, property: race}
  - {file: pthread-lit/qw2004_variant.yml, property: race}
  - {file: pthread-lit/sssc12.yml, property: race}
  - {file: pthread-lit/sssc12_variant.yml, property: race}
  - {file: weaver/chl-array-int-trans.wvr.yml, property: assertion}
  - {file: weaver/chl-match-trans.wvr.yml, property: assertion}
  - {file: weaver/chl-sre-subst.wvr.yml, property: assertion}
  - {file: weaver/fibonacci.wvr.yml, property: assertion}
  - {file: weaver/parallel-misc-2-unrolled.wvr.yml, property: assertion}
  - {file: weaver/parallel-misc-3-extended.wvr.yml, property: assertion}
  - {file: weaver/popl20-bad-three-array-sum-alt.wvr.yml, property: assertion}
  - {file: weaver/popl20-commit-2.wvr.yml, property: assertion}
  - {file: weaver/popl20-more-buffer-mult.wvr.yml, property: assertion}
  - {file: weaver/popl20-more-inc-subseq.wvr.yml, property: assertion}
  - {file: weaver/popl20-more-min-le-max.wvr.yml, property: assertion}
  - {file: weaver/popl20-more-mts.wvr.yml, property: assertion}
  - {file: weaver/test-hard1.wvr.yml, property: assertion}
  - {file: weaver/test-semi1.wvr.yml, property: assertion}
  - {file: weaver/chl-exp-term-subst.wvr.yml, property: race}
  - {file: weaver/chl-name-comparator-symm.wvr.yml, property: race}
  - {file: weaver/parallel-bluetooth.wvr.yml, property: race}
  - {file: weaver/parallel-parallel-sum-equiv.wvr.yml, property: race}
  - {file: weaver/popl20-bad-buffer-mult-alt.wvr.yml, property: race}
  - {file: weaver/popl20-channel-sum.wvr.yml, property: race}
  - {file: weaver/popl20-figure1.wvr.yml, property: race}
  - {file: weaver/popl20-more-queue-add-2-nl.wvr.yml, property: race}
  - {file: weaver/popl20-more-sorted.wvr.yml, property: race}
  - {file: weaver/popl20-proofs-counter-add-4-semi-Q67.wvr.yml, property: race}
  - {file: weaver/popl20-simple-array-sum.wvr.yml, property: race}
  - {file: weaver/popl20-three-array-max.wvr.yml, property: race}
  - {file: weaver/test-easy1.wvr.yml, property: race}
  - {file: weaver/unroll-cond-3.wvr.yml, property: race}
