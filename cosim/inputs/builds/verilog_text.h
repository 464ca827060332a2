/* Reads Verilog only as far as it takes to see which files a design is made of. */
#ifndef COSIM_INPUTS_BUILDS_VERILOG_TEXT_H
#define COSIM_INPUTS_BUILDS_VERILOG_TEXT_H

#include <stdbool.h>
#include <stddef.h>

typedef enum verilog_token_kind {
    VERILOG_END,
    VERILOG_WORD,   /* an identifier, a number, or a directive with its backtick */
    VERILOG_STRING, /* without its quotes */
    VERILOG_SYMBOL,
} verilog_token_kind;

typedef struct verilog_token {
    verilog_token_kind kind;
    const char *start;
    size_t length;
} verilog_token;

/* The file's text, without a byte-order mark. Dies, naming the encoding, if no tool could read it.
 */
char *verilog_read(const char *path);
/* Skips comments, and moves `*at` past the token. */
verilog_token verilog_next(const char **at);
/* A backslash carries a line on. */
const char *verilog_end_of_line(const char *at);
bool verilog_token_is(verilog_token token, const char *text);

/* By the extension, in either case. */
bool is_verilog_unit(const char *name);
bool is_verilog_header(const char *name);

#endif
