/* The subcommands. Each returns the exit status. main.c holds their table. */
#ifndef COSIM_COMMANDS_COMMANDS_H
#define COSIM_COMMANDS_COMMANDS_H

#include "cosim/options/options.h"

exit_status command_run(const options *given);
exit_status command_debug(const options *given);
exit_status command_export(const options *given);
exit_status command_check(const options *given);
exit_status command_regress(const options *given);
exit_status command_merge(const options *given);
exit_status command_faults(const options *given);
exit_status command_pauses(const options *given);
exit_status command_waves(const options *given);
exit_status command_mutate(const options *given);
exit_status command_coverage(const options *given);
exit_status command_list(const options *given);
exit_status command_copy_rtl(const options *given);
exit_status command_copy_firmware(const options *given);
exit_status command_bench(const options *given);

#endif
