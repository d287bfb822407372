# Public driver programs under mpor and sir. They are not part of Heddle; docs/engines/sir.md says where to get them.
#   ./heddle run bench-suites/corpora/drivers.yml --set sv=PATH/sv-benchmarks/c --set ctrace=PATH/ctrace_comb.c
# A task file brings its properties and the SV-COMP community's labels. ctrace has no label.
name: drivers
defaults:
  engine: [sir, mpor]
  timeout: 4s
tasks:
  - {file: "${ctrace}", name: ctrace_comb.c, property: race}
  - ${sv}/ldv-races/race-1_1-join.yml
  - ${sv}/ldv-races/race-1_2-join.yml
  - ${sv}/ldv-races/race-1_2b-join.yml
  - ${sv}/ldv-races/race-1_3-join.yml
  - ${sv}/ldv-races/race-1_3b-join.yml
  - ${sv}/ldv-races/race-2_1-container_of.yml
  - ${sv}/ldv-races/race-2_2-container_of.yml
  - ${sv}/ldv-races/race-2_2b-container_of.yml
  - ${sv}/ldv-races/race-2_3-container_of.yml
  - ${sv}/ldv-races/race-2_3b-container_of.yml
  - ${sv}/ldv-races/race-2_4-container_of.yml
  - ${sv}/ldv-races/race-2_4b-container_of.yml
  - ${sv}/ldv-races/race-2_5-container_of.yml
  - ${sv}/ldv-races/race-2_5b-container_of.yml
  - ${sv}/ldv-races/race-3_1-container_of-global.yml
  - ${sv}/ldv-races/race-3_2-container_of-global.yml
  - ${sv}/ldv-races/race-3_2b-container_of-global.yml
  - ${sv}/ldv-races/race-4_1-thread_local_vars.yml
  - ${sv}/ldv-races/race-4_2-thread_local_vars.yml
  - ${sv}/pthread-driver-races/char_generic_nvram_nvram_unlocked_ioctl_write_nvram.yml
  - ${sv}/pthread-driver-races/char_generic_nvram_read_nvram_nvram_unlocked_ioctl.yml
  - ${sv}/pthread-driver-races/char_generic_nvram_read_nvram_write_nvram-race.yml
  - ${sv}/pthread-driver-races/char_generic_nvram_read_nvram_write_nvram.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_change_pc8736x_gpio_configure.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_change_pc8736x_gpio_current-race.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_change_pc8736x_gpio_current.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_change_pc8736x_gpio_get.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_change_pc8736x_gpio_set-race.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_change_pc8736x_gpio_set.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_configure_pc8736x_gpio_current.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_configure_pc8736x_gpio_get.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_configure_pc8736x_gpio_set.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_current_pc8736x_gpio_get.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_current_pc8736x_gpio_set-race.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_current_pc8736x_gpio_set.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_get_pc8736x_gpio_set.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_open_pc8736x_gpio_change.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_open_pc8736x_gpio_configure.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_open_pc8736x_gpio_current.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_open_pc8736x_gpio_get.yml
  - ${sv}/pthread-driver-races/char_pc8736x_gpio_pc8736x_gpio_open_pc8736x_gpio_set.yml
