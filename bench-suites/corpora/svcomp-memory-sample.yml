# yaml-language-server: $schema=../suite.schema.json
# A sample of svcomp-memory.yml: up to four tasks for each folder and property, evenly spaced by name.
#   ./heddle run bench-suites/corpora/svcomp-memory-sample.yml --set sv=PATH/sv-benchmarks/c
name: SV-COMP memory safety and overflow, sample
base: ${sv}
defaults:
  timeout: 20s
  memory: 8G
profiles:
  # Beside Deagle, which the file given with --config must declare; see docs/external.md.
  peer:
    engine: [auto, external:deagle]
tasks:
  - {file: goblint-regression/05-lval_ls_04-fld_nr.yml, property: memory}
  - {file: goblint-regression/13-privatized_19-publish-precision_unknown_1_neg.yml, property: memory}
  - {file: goblint-regression/28-race_reach_05-lockfuns_racefree.yml, property: memory}
  - {file: goblint-regression/28-race_reach_84-list2_racing2.yml, property: memory}
  - {file: goblint-regression/04-mutex_51-mutex_ptr.yml, property: overflow}
  - {file: goblint-regression/13-privatized_19-publish-precision_unknown_1_neg.yml, property: overflow}
  - {file: goblint-regression/28-race_reach_05-lockfuns_racefree.yml, property: overflow}
  - {file: goblint-regression/28-race_reach_82-list_racefree.yml, property: overflow}
  - {file: ldv-linux-3.14-races/linux-3.14--drivers--media--platform--marvell-ccic--cafe_ccic.ko.cil-1.yml, property: memory}
  - {file: ldv-linux-3.14-races/linux-3.14--drivers--net--irda--nsc-ircc.ko.cil.yml, property: memory}
  - {file: ldv-linux-3.14-races/linux-3.14--drivers--net--irda--w83977af_ir.ko.cil.yml, property: memory}
  - {file: ldv-linux-3.14-races/linux-3.14--drivers--usb--misc--adutux.ko.cil.yml, property: memory}
  - {file: ldv-linux-3.14-races/linux-3.14--drivers--media--platform--marvell-ccic--cafe_ccic.ko.cil-1.yml, property: overflow}
  - {file: ldv-linux-3.14-races/linux-3.14--drivers--net--irda--nsc-ircc.ko.cil.yml, property: overflow}
  - {file: ldv-linux-3.14-races/linux-3.14--drivers--net--irda--w83977af_ir.ko.cil.yml, property: overflow}
  - {file: ldv-linux-3.14-races/linux-3.14--drivers--usb--misc--adutux.ko.cil.yml, property: overflow}
  - {file: ldv-races/race-1_2-join.yml, property: memory}
  - {file: ldv-races/race-2_2-container_of.yml, property: memory}
  - {file: ldv-races/race-2_4-container_of.yml, property: memory}
  - {file: ldv-races/race-3_2-container_of-global.yml, property: memory}
  - {file: ldv-races/race-1_2-join.yml, property: overflow}
  - {file: ldv-races/race-2_2-container_of.yml, property: overflow}
  - {file: ldv-races/race-2_4-container_of.yml, property: overflow}
  - {file: ldv-races/race-3_2-container_of-global.yml, property: overflow}
  - {file: pthread/fib_safe-5.yml, property: memory}
  - {file: pthread/queue_longer.yml, property: memory}
  - {file: pthread/stack-1.yml, property: memory}
  - {file: pthread/triangular-longer-1.yml, property: memory}
  - {file: pthread/fib_safe-5.yml, property: overflow}
  - {file: pthread/queue.yml, property: overflow}
  - {file: pthread/stack-1.yml, property: overflow}
  - {file: pthread/triangular-2.yml, property: overflow}
  - {file: pthread-C-DAC/pthread-demo-datarace-1.yml, property: memory}
  - {file: pthread-C-DAC/pthread-demo-datarace-3.yml, property: memory}
  - {file: pthread-C-DAC/pthread-finding-k-matches.yml, property: memory}
  - {file: pthread-C-DAC/pthread-numerical-integration.yml, property: memory}
  - {file: pthread-C-DAC/pthread-demo-datarace-1.yml, property: overflow}
  - {file: pthread-C-DAC/pthread-demo-datarace-3.yml, property: overflow}
  - {file: pthread-C-DAC/pthread-finding-k-matches.yml, property: overflow}
  - {file: pthread-C-DAC/pthread-numerical-integration.yml, property: overflow}
  - {file: pthread-atomic/lamport.yml, property: memory}
  - {file: pthread-atomic/read_write_lock-1-pthread.yml, property: memory}
  - {file: pthread-atomic/read_write_lock-2.yml, property: memory}
  - {file: pthread-atomic/time_var_mutex.yml, property: memory}
  - {file: pthread-atomic/lamport.yml, property: overflow}
  - {file: pthread-atomic/read_write_lock-1-pthread.yml, property: overflow}
  - {file: pthread-atomic/read_write_lock-2.yml, property: overflow}
  - {file: pthread-atomic/time_var_mutex.yml, property: overflow}
  - {file: pthread-complex/bounded_buffer.yml, property: memory}
  - {file: pthread-complex/elimination_backoff_stack.yml, property: memory}
  - {file: pthread-complex/safestack_relacy.yml, property: memory}
  - {file: pthread-complex/workstealqueue_mutex-2.yml, property: memory}
  - {file: pthread-complex/bounded_buffer.yml, property: overflow}
  - {file: pthread-complex/elimination_backoff_stack.yml, property: overflow}
  - {file: pthread-complex/safestack_relacy.yml, property: overflow}
  - {file: pthread-complex/workstealqueue_mutex-2.yml, property: overflow}
  - {file: pthread-deagle/arithmetic_prog_bad.yml, property: memory}
  - {file: pthread-deagle/arithmetic_prog_ok.yml, property: memory}
  - {file: pthread-deagle/circular_buffer_bad.yml, property: memory}
  - {file: pthread-deagle/circular_buffer_ok.yml, property: memory}
  - {file: pthread-deagle/arithmetic_prog_bad.yml, property: overflow}
  - {file: pthread-deagle/arithmetic_prog_ok.yml, property: overflow}
  - {file: pthread-deagle/circular_buffer_bad.yml, property: overflow}
  - {file: pthread-deagle/circular_buffer_ok.yml, property: overflow}
  - {file: pthread-divine/tls_basic.yml, property: memory}
  - {file: pthread-divine/tls_destructor_worker.yml, property: memory}
  - {file: pthread-divine/tls_basic.yml, property: overflow}
  - {file: pthread-divine/tls_destructor_worker.yml, property: overflow}
  - {file: pthread-driver-races/char_generic_nvram_read_nvram_write_nvram.yml, property: memory}
  - {file: pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_change_pc8736x_gpio_set.yml, property: memory}
  - {file: pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_current_pc8736x_gpio_set.yml, property: memory}
  - {file: pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_open_pc8736x_gpio_current.yml, property: memory}
  - {file: pthread-driver-races/char_generic_nvram_read_nvram_write_nvram.yml, property: overflow}
  - {file: pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_configure_pc8736x_gpio_current.yml, property: overflow}
  - {file: pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_current_pc8736x_gpio_set.yml, property: overflow}
  - {file: pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_open_pc8736x_gpio_get.yml, property: overflow}
  - {file: pthread-ext/08_rand_cas.yml, property: memory}
  - {file: pthread-ext/25_stack_longer-1-pthread.yml, property: memory}
  - {file: pthread-ext/26_stack_cas_longest-2.yml, property: memory}
  - {file: pthread-ext/40_barrier_vf.yml, property: memory}
  - {file: pthread-ext/08_rand_cas.yml, property: overflow}
  - {file: pthread-ext/25_stack_longer-1-pthread.yml, property: overflow}
  - {file: pthread-ext/26_stack_cas_longest-2.yml, property: overflow}
  - {file: pthread-ext/40_barrier_vf.yml, property: overflow}
  - {file: pthread-lit/qw2004-2b.yml, property: memory}
  - {file: pthread-lit/sssc12-pthread.yml, property: memory}
  - {file: pthread-lit/sssc12_variant-2.yml, property: memory}
  - {file: pthread-lit/sssc12_variant.yml, property: memory}
  - {file: pthread-lit/qw2004-2b.yml, property: overflow}
  - {file: pthread-lit/sssc12-pthread.yml, property: overflow}
  - {file: pthread-lit/sssc12_variant-pthread.yml, property: overflow}
  - {file: pthread-lit/sssc12_variant.yml, property: overflow}
  - {file: pthread-wmm/mix015.oepc.yml, property: memory}
  - {file: pthread-wmm/mix042.opt.yml, property: memory}
  - {file: pthread-wmm/safe003_tso.yml, property: memory}
  - {file: pthread-wmm/safe024_tso.yml, property: memory}
  - {file: pthread-wmm/mix015.oepc.yml, property: overflow}
  - {file: pthread-wmm/mix042.opt.yml, property: overflow}
  - {file: pthread-wmm/safe003_tso.yml, property: overflow}
  - {file: pthread-wmm/safe024_tso.yml, property: overflow}
  - {file: weaver/chl-file-item-subst.wvr.yml, property: memory}
  - {file: weaver/parallel-min-max-1.wvr.yml, property: memory}
  - {file: weaver/popl20-horseshoe.wvr.yml, property: memory}
  - {file: weaver/popl20-three-array-min.wvr.yml, property: memory}
  - {file: weaver/chl-file-item-subst.wvr.yml, property: overflow}
  - {file: weaver/parallel-min-max-1.wvr.yml, property: overflow}
  - {file: weaver/popl20-horseshoe.wvr.yml, property: overflow}
  - {file: weaver/popl20-three-array-min.wvr.yml, property: overflow}
