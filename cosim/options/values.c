#include "values.h"

#include <inttypes.h>
#include <jem/model.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void take_flag(const option_row *row, const char *text, void *field) {
    if (*text != '\0') {
        die("%s takes no value", row->name);
    }
    *(bool *)field = true;
}

static char *show_flag(const void *field) {
    return *(const bool *)field ? format_text("%s", "") : NULL;
}

const value_kind flag_value = {.parse = take_flag, .show = show_flag};

static void take_text(const option_row *row, const char *text, void *field) {
    if (*text == '\0') {
        die("%s needs a %s", row->name, row->value_name);
    }
    *(const char **)field = text;
}

static char *show_text(const void *field) {
    const char *text = *(const char *const *)field;
    return text != NULL ? format_text("%s", text) : NULL;
}

const value_kind text_value = {.parse = take_text, .show = show_text};
const value_kind words_value = {.parse = take_text, .show = show_text};

static void take_texts(const option_row *row, const char *text, void *field) {
    if (*text == '\0' || strchr(text, '\n') != NULL) {
        die("%s needs a %s, on one line", row->name, row->value_name);
    }
    list_add(field, "%s", text);
}

static char *show_texts(const void *field) {
    const string_list *texts = field;
    return texts->count > 0 ? list_join(texts, "\n") : NULL;
}

const value_kind texts_value = {.parse = take_texts, .show = show_texts, .repeats = true};

static void take_count(const option_row *row, const char *text, void *field) {
    uint64_t count = parse_count(row->name, text);
    if (row->most == INT64_MAX && count < row->least) {
        die("%s %s: must be at least %" PRIu64, row->name, text, row->least);
    }
    if (row->most != 0 && (count < row->least || count > row->most)) {
        die("%s %s: must be from %" PRIu64 " to %" PRIu64, row->name, text, row->least, row->most);
    }
    *(uint64_t *)field = count;
}

static char *show_count(const void *field) {
    return format_text("%" PRIu64, *(const uint64_t *)field);
}

const value_kind count_value = {.parse = take_count, .show = show_count};

static void take_size(const option_row *row, const char *text, void *field) {
    uint64_t bytes = parse_size(row->name, text);
    if (bytes < row->least || bytes > row->most) {
        die("%s %s: must be from %s to %s", row->name, text, format_size(row->least),
            format_size(row->most));
    }
    *(uint64_t *)field = bytes;
}

static char *show_size(const void *field) {
    return format_size(*(const uint64_t *)field);
}

const value_kind size_value = {.parse = take_size, .show = show_size};

static void take_power_of_two(const option_row *row, const char *text, void *field) {
    take_size(row, text, field);
    uint64_t bytes = *(uint64_t *)field;
    if ((bytes & (bytes - 1)) != 0) {
        die("%s %s: must be a power of two", row->name, text);
    }
}

const value_kind power_of_two_value = {.parse = take_power_of_two, .show = show_size};

static void take_real(const option_row *row, const char *text, void *field) {
    double number = parse_real(row->name, text, row->value_name);
    if (number < (double)row->least || number > (double)row->most) {
        die("%s %s: must be from %" PRIu64 " to %" PRIu64, row->name, text, row->least, row->most);
    }
    *(double *)field = number;
}

static char *show_real(const void *field) {
    return format_text("%.12g", *(const double *)field);
}

const value_kind real_value = {.parse = take_real, .show = show_real};

static void take_duration(const option_row *row, const char *text, void *field) {
    *(duration *)field = parse_duration(row->name, text);
}

static char *show_duration(const void *field) {
    const duration *length = field;
    return length->in_seconds ? format_text("%.12gms", 1000 * length->amount)
                              : format_text("%.0fcycles", length->amount);
}

const value_kind duration_value = {.parse = take_duration, .show = show_duration};

/* 70%, 70 and 0.7 are the same. A fraction taken for a percentage would be a limit that all pass.
 */
static void take_percent(const option_row *row, const char *text, void *field) {
    double number = parse_real(row->name, text, "%");
    bool is_fraction = number <= 1 && strchr(text, '.') != NULL && strchr(text, '%') == NULL;
    double percent = is_fraction ? round(number * 1e8) / 1e6 : number;
    if (percent < (double)row->least || percent > (double)row->most) {
        die("%s %s: must be from %" PRIu64 "%% to %" PRIu64 "%%", row->name, text, row->least,
            row->most);
    }
    *(double *)field = percent;
}

static char *show_percent(const void *field) {
    return format_text("%.12g%%", *(const double *)field);
}

const value_kind percent_value = {.parse = take_percent, .show = show_percent};

static void take_utilization(const option_row *row, const char *text, void *field) {
    utilization_limit *limit = field;
    const char *slash = strchrnul(text, '/');
    char *percent = format_text("%.*s", (int)(slash - text), text);
    take_percent(row, percent, &limit->percent);
    limit->window = *slash == '/' ? parse_duration(row->name, slash + 1) : (duration){0};
    free(percent);
}

static char *show_utilization(const void *field) {
    const utilization_limit *limit = field;
    char *window = show_duration(&limit->window);
    char *text = limit->window.amount != 0 ? format_text("%.12g%%/%s", limit->percent, window)
                                           : show_percent(&limit->percent);
    free(window);
    return text;
}

const value_kind utilization_value = {.parse = take_utilization, .show = show_utilization};

static void take_wait_states(const option_row *row, const char *text, void *field) {
    uint64_t count = 0;
    if (strcasecmp(text, "random") == 0) {
        *(int32_t *)field = JEM_WAIT_RANDOM;
    } else if (strcasecmp(text, "erratic") == 0) {
        *(int32_t *)field = JEM_WAIT_ERRATIC;
    } else if (*text >= '0' && *text <= '9') {
        take_count(row, text, &count);
        *(int32_t *)field = (int32_t)count;
    } else {
        die("%s %s: must be a number, 'random' or 'erratic'", row->name, text);
    }
}

static char *show_wait_states(const void *field) {
    int32_t count = *(const int32_t *)field;
    if (count < 0) {
        return format_text("%s", count == JEM_WAIT_RANDOM ? "random" : "erratic");
    }
    return format_text("%d", count);
}

const value_kind wait_states_value = {.parse = take_wait_states, .show = show_wait_states};

static void take_engine(const option_row *row, const char *text, void *field) {
    (void)row;
    string_list names = {0};
    for (engine_choice i = 0; i < ENGINE_CHOICES; i++) {
        if (strcasecmp(text, engine_name(i)) == 0) {
            *(engine_choice *)field = i;
            list_free(&names);
            return;
        }
        list_add(&names, "%s", engine_name(i));
    }
    die_unknown("engine", text, &names);
}

static char *show_engine(const void *field) {
    return format_text("%s", engine_name(*(const engine_choice *)field));
}

const value_kind engine_value = {.parse = take_engine, .show = show_engine};

static void take_memory(const option_row *row, const char *text, void *field) {
    bool is_cached = strcasecmp(text, memory_name(true)) == 0;
    if (!is_cached && strcasecmp(text, memory_name(false)) != 0) {
        die("%s %s: must be '%s' or '%s'", row->name, text, memory_name(false), memory_name(true));
    }
    *(bool *)field = is_cached;
}

static char *show_memory(const void *field) {
    return format_text("%s", memory_name(*(const bool *)field));
}

const value_kind memory_value = {.parse = take_memory, .show = show_memory};

static void take_shard(const option_row *row, const char *text, void *field) {
    const char *slash = strchr(text, '/');
    if (slash == NULL) {
        die("%s %s: must be I/N, as in 1/4", row->name, text);
    }
    char *index = format_text("%.*s", (int)(slash - text), text);
    shard part = {parse_count(row->name, index), parse_count(row->name, slash + 1)};
    free(index);
    if (part.index < 1 || part.index > part.count || part.count > row->most) {
        die("%s %s: I counts from 1 to N, and N is at most %" PRIu64, row->name, text, row->most);
    }
    *(shard *)field = part;
}

static char *show_shard(const void *field) {
    const shard *part = field;
    return format_text("%" PRIu64 "/%" PRIu64, part->index, part->count);
}

const value_kind shard_value = {.parse = take_shard, .show = show_shard};

static void take_range(const option_row *row, const char *text, void *field) {
    const char *colon = strchr(text, ':');
    if (colon == NULL) {
        die("%s %s: must be A:B, as in 1000:1200", row->name, text);
    }
    char *first = format_text("%.*s", (int)(colon - text), text);
    cycle_range range = {parse_count(row->name, first), parse_count(row->name, colon + 1)};
    free(first);
    if (range.first > range.last || range.last > INT64_MAX) {
        die("%s %s: B must not lie before A", row->name, text);
    }
    *(cycle_range *)field = range;
}

static char *show_range(const void *field) {
    const cycle_range *range = field;
    return format_text("%" PRIu64 ":%" PRIu64, range->first, range->last);
}

const value_kind range_value = {.parse = take_range, .show = show_range};

static void take_device(const option_row *row, const char *text, void *field) {
    device_list *devices = field;
    string_list parts = list_split(text, "+");
    if (parts.count != 2) {
        die("%s %s: must be ADDRESS+BYTES, as in 0x40000000+4k", row->name, text);
    }
    uint64_t address = parse_count(row->name, parts.items[0]);
    bool is_hex = strncasecmp(parts.items[1], "0x", 2) == 0;
    uint64_t bytes = (is_hex ? parse_count : parse_size)(row->name, parts.items[1]);
    list_free(&parts);
    uint64_t limit = address < JEM_IO_USER ? JEM_IO_BASE : (uint64_t)UINT32_MAX + 1;
    if (address >= limit || bytes > limit - address || bytes == 0 || (address | bytes) % 4 != 0) {
        die("%s %s: must be whole words of the 32-bit address space, clear of the platform's "
            "devices from 0x%X to 0x%X",
            row->name, text, JEM_IO_BASE, JEM_IO_USER - 1);
    }
    if (devices->count == MOST_DEVICES) {
        die("%s: give at most %d ranges", row->name, MOST_DEVICES);
    }
    devices->ranges[devices->count++] = (jem_range){(uint32_t)address, (uint32_t)bytes};
}

static char *show_devices(const void *field) {
    const device_list *devices = field;
    string_list lines = {0};
    for (const jem_range *each = devices->ranges; each < devices->ranges + devices->count; each++) {
        list_add(&lines, "0x%" PRIx32 "+0x%" PRIx32, each->address, each->bytes);
    }
    char *text = show_texts(&lines);
    list_free(&lines);
    return text;
}

const value_kind devices_value = {.parse = take_device, .show = show_devices, .repeats = true};
