/* The kinds of value that options take. */
#ifndef COSIM_OPTIONS_VALUES_H
#define COSIM_OPTIONS_VALUES_H

#include "table.h"

extern const value_kind flag_value;
extern const value_kind text_value;
extern const value_kind texts_value; /* a string_list */
extern const value_kind words_value; /* text that may itself begin with an option */
extern const value_kind count_value;
extern const value_kind size_value;
extern const value_kind power_of_two_value; /* a size */
extern const value_kind real_value;         /* the row's value name is its unit */
extern const value_kind duration_value;
extern const value_kind percent_value;
extern const value_kind utilization_value; /* a utilization_limit */
extern const value_kind wait_states_value;
extern const value_kind engine_value;
extern const value_kind memory_value;
extern const value_kind shard_value;
extern const value_kind range_value;
extern const value_kind devices_value;

#endif
