#include "verilog_text.h"

#include <glib.h>
#include <string.h>

#include "cosim/support/support.h"

char *verilog_read(const char *path) {
    static const char utf8_mark[] = "\xEF\xBB\xBF";
    size_t size = 0;
    char *text = read_file(path, &size);
    const char *encoding = marked_encoding(text, size);
    if (starts_with(text, utf8_mark)) {
        size -= strlen(utf8_mark);
        memmove(text, text + strlen(utf8_mark), size + 1);
    } else if (encoding != NULL) {
        die("%s: is %s, which Verilog tools do not read; save it as UTF-8 or ASCII", path,
            encoding);
    }
    if (strlen(text) != size) {
        die("%s: not text: it holds a zero byte", path);
    }
    return text;
}

static const char *skip_blanks_and_comments(const char *at) {
    for (;;) {
        if (g_ascii_isspace(*at)) {
            at++;
        } else if (at[0] == '/' && at[1] == '/') {
            at += strcspn(at, "\n");
        } else if (at[0] == '/' && at[1] == '*') {
            const char *end = strstr(at + 2, "*/");
            at = end != NULL ? end + 2 : at + strlen(at);
        } else {
            return at;
        }
    }
}

static const char *end_of_string(const char *at) {
    while (*at != '\0' && *at != '"' && *at != '\n') {
        at += at[0] == '\\' && at[1] != '\0' ? 2 : 1;
    }
    return at;
}

static bool continues_word(char c) {
    return g_ascii_isalnum(c) || c == '_' || c == '$';
}

verilog_token verilog_next(const char **at) {
    const char *start = skip_blanks_and_comments(*at);
    const char *end = start + 1;
    verilog_token_kind kind = VERILOG_SYMBOL;
    if (*start == '\0') {
        *at = start;
        return (verilog_token){VERILOG_END, start, 0};
    }
    if (*start == '"') {
        end = end_of_string(end);
        *at = end + (*end == '"');
        return (verilog_token){VERILOG_STRING, start + 1, (size_t)(end - start - 1)};
    }
    if (starts_with(start, "::") || starts_with(start, "`\"")) {
        end++;
    } else if (*start == '`' || continues_word(*start)) {
        kind = VERILOG_WORD;
        while (continues_word(*end)) {
            end++;
        }
    }
    *at = end;
    return (verilog_token){kind, start, (size_t)(end - start)};
}

const char *verilog_end_of_line(const char *at) {
    bool carries_on = false;
    for (; *at != '\0' && (*at != '\n' || carries_on); at++) {
        carries_on = *at == '\\' || (carries_on && *at == '\r');
    }
    return at;
}

bool verilog_token_is(verilog_token token, const char *text) {
    return token.kind != VERILOG_STRING && token.length == strlen(text) &&
           strncmp(token.start, text, token.length) == 0;
}

static bool has_extension(const char *name, const char *const *extensions) {
    const char *dot = strrchr(name, '.');
    while (dot != NULL && *extensions != NULL && g_ascii_strcasecmp(dot, *extensions) != 0) {
        extensions++;
    }
    return dot != NULL && *extensions != NULL;
}

bool is_verilog_unit(const char *name) {
    return has_extension(name, (const char *const[]){".sv", ".v", NULL});
}

bool is_verilog_header(const char *name) {
    return has_extension(name, (const char *const[]){".svh", ".vh", ".svi", NULL});
}
