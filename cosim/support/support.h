/* What every part of the command needs: errors, memory, text, files, processes and the cache. */
#ifndef COSIM_SUPPORT_SUPPORT_H
#define COSIM_SUPPORT_SUPPORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "progress.h"

#ifdef __cplusplus
extern "C" {
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

typedef enum exit_status {
    STATUS_PASSED,
    STATUS_GUEST_FAILED,
    STATUS_BAD_INPUT,
    STATUS_BUG_FOUND,
    STATUS_LIMIT,
} exit_status;

/* errors.c */

/* Prints "jemsim: ..." and exits with STATUS_BAD_INPUT. */
__attribute__((noreturn)) void die(const char *format, ...) PRINTF_LIKE(1);
/* Once a checker has found a bug, a later death must not hide it: die() then exits with that. */
void keep_verdict(exit_status verdict);
/* Prints "jemsim: ..." on standard error. */
void note(const char *format, ...) PRINTF_LIKE(1);

/* text.c. Returned strings are the caller's to free. */

void *allocate(size_t bytes); /* zeroed */
void *reallocate(void *block, size_t count, size_t element_bytes);
char *format_text(const char *format, ...) PRINTF_LIKE(1);
/* A stream whose text is in `*text` once it is closed. */
FILE *open_text(char **text, size_t *length);
/* Reads no further than the prefix. Newer GLibs' g_str_has_prefix measures all of `text`. */
bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);
/* One shell word that means `text`. */
char *shell_quote(const char *text);

/* A growing list that owns its strings. `items` ends with NULL, so it serves as an argv. */
typedef struct string_list {
    char **items;
    size_t count;
} string_list;

void list_add(string_list *list, const char *format, ...) PRINTF_LIKE(2);
/* An empty text has no items. */
string_list list_split(const char *text, const char *separator);
char *list_join(const string_list *list, const char *separator);
void list_free(string_list *list);
/* Dies with "unknown KIND 'name'" and the nearest of the choices, or all of a few if none is near.
 */
__attribute__((noreturn)) void die_unknown(const char *kind, const char *name,
                                           const string_list *choices);

/* encoding.c */

/* A text file as UTF-8. A byte-order mark decides its encoding, else `encoding` if it is not NULL,
 * else its bytes. Dies, naming the line, if those leave it open. */
char *read_text_file(const char *path, const char *encoding);
/* The encoding by a byte-order mark, or by the zero bytes that an ASCII first character has in a
 * wide form. NULL if there is neither. */
const char *marked_encoding(const char *bytes, size_t size);
/* A copy with U+FFFD for each byte that is not UTF-8. */
char *valid_utf8(const char *text);
/* Prints text so that it stays text in an XML or HTML element or quoted attribute. */
void print_markup(FILE *stream, const char *text);

/* files.c. These die on failure, naming the file. */

bool is_file(const char *path);
bool is_folder(const char *path);
/* The path that `name` has when it is read in `folder`. */
char *path_in(const char *folder, const char *name);
/* The bytes, with a NUL after them. `size` may be NULL. */
char *read_file(const char *path, size_t *size);
void make_folders(const char *path);
void make_parent(const char *path);
/* Makes the folder if need be. Does not die, but leaves the cause in errno. */
bool can_write_in(const char *folder);
/* Adds, sorted, the paths of the files at any depth below `folder` that end with `suffix`. */
void find_files(const char *folder, const char *suffix, string_list *paths);
void remove_tree(const char *path);

/* drafts.c. These die on failure too. */

/* A file that replaces `path` only once it is whole. */
typedef struct output_file {
    FILE *stream;
    char *path;
    char *draft;
} output_file;

output_file output_open(const char *path);
void output_commit(output_file *file);
void output_discard(output_file *file);
/* Replaces none of them unless all could be written. */
void output_commit_all(output_file *files, size_t count);
/* A device or a pipe, which is written to and never replaced. */
bool is_stream(const char *path);
/* Dies now, and not after a long run, if the file could not be written. NULL passes. */
void require_writable(const char *path);
void write_file(const char *path, const void *bytes, size_t size);
void copy_file(const char *from, const char *to);
/* Writes a shell script that runs `command` in the folder that is current now. */
void write_script(const char *folder, const char *name, const char *command);

/* A new empty folder beside `path`, to fill and then pass to publish_folder. */
char *draft_folder(const char *path);
/* Puts the draft in the place of `path`, and frees its name. */
void publish_folder(char *draft, const char *path);
/* A new empty folder that is removed when this process ends. */
char *scratch_folder(void);

/* cleanup.c. However this process ends, its children go with it. So do its drafts, unless it gets
 * SIGKILL while it has no guarded child. */

void cleanup_add_path(const char *path);
void cleanup_forget_path(const char *path);
/* A library that maps a file which a full disk has cut short gets SIGBUS. Until this is called
 * again with NULL, that ends the process as die(message) would. */
void die_on_bus_error(const char *message);
/* fork(), with the child in a process group of its own that is ended along with this process. */
int fork_child(void);
/* The same for a child that will become another program, with a guard between the two. If this
 * process is killed, the guard ends all that the child started, and removes this one's drafts. */
int fork_guarded_child(void);
/* Waits for that child, or for any if `pid` is -1. Returns which one ended, and gives its exit
 * status, or 128 plus its signal. */
int wait_child(int pid, int *status);
/* Ends a child and all that it started, and waits for it. */
void stop_child(int pid);

/* process.c */

typedef struct tool_call {
    const char *package; /* the Debian package to name if the tool is missing */
    const char *folder;  /* to run in, or NULL */
    const char *log;     /* takes both output streams; NULL for our standard error */
} tool_call;

bool tool_exists(const char *name);
/* Dies, naming the package, unless the tool is on the PATH. */
void require_tool(const char *name, const char *package);
/* Runs a program, with no shell and no input, and returns its exit status. */
int run_tool(char *const *argv, tool_call call);
unsigned processor_count(void);
double seconds_now(void);

/* workers.c */

typedef struct worker_plan {
    size_t count;
    unsigned jobs;
    /* Runs in a process of its own, and returns its exit status. Items start in order. */
    int (*work)(size_t index, void *reply, void *context);
    /* Runs in this process, as each one ends. Returns false to stop all the others. */
    bool (*done)(size_t index, int status, const void *reply, void *context);
    void *context;
    size_t reply_bytes; /* of the zeroed memory that `work` may fill and `done` reads */
} worker_plan;

void run_workers(const worker_plan *plan);
/* Runs `action` in a process of its own, so that its death is not ours. Returns whether it lived.
 */
bool attempt(void (*action)(void *context), void *context);
/* Zeroed memory that workers can write for this process to read. It is never freed. */
void *allocate_shared(size_t bytes);

/* resources.c */

/* A path below the product's shared files: "rtl", "firmware/mc2.elf" and so on. */
char *resource_path(const char *format, ...) PRINTF_LIKE(1);
char *own_executable(void);
/* The command as the user typed it. */
const char *own_name(void);

/* cache.c */

typedef struct cache_key {
    uint64_t lanes[2];
} cache_key;

void key_add(cache_key *key, const void *bytes, size_t size);
void key_add_text(cache_key *key, const char *text);
void key_add_file(cache_key *key, const char *path);
/* The files that find_files gives. */
void key_add_tree(cache_key *key, const char *folder, const char *suffix);
/* The cache's folder for this key. If it is not there, `fill` makes it in an empty draft, or dies.
 * Processes that ask at the same time wait for the first. */
char *cache_folder(const char *kind, cache_key key, void (*fill)(const char *draft, void *context),
                   void *context);

#ifdef __cplusplus
}
#endif

#endif
