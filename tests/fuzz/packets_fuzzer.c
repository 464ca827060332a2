/* What a GDB client sends, to a server with the tiny program.
 * An input is tried as raw bytes, and then with each of its lines as a well-framed packet, so that
 * it gets past the checksum. */
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "cosim/debug/session.h"
#include "tests/fuzz/harness.h"

/* Packets can change the program into an endless one. */
enum { MAX_CYCLES = 2000 };

/* The server never blocks: the input is all there, and replies that do not fit end the session. */
static void serve(const void *bytes, size_t size) {
    static const run_spec spec = {.checks = {.max_cycles = MAX_CYCLES}};
    static const program bare = {0};
    static const simulation_plan plan = {&spec, .program = &bare};
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends) != 0) {
        abort();
    }
    (void)send(ends[0], bytes, size, 0);
    (void)shutdown(ends[0], SHUT_WR);
    jem_model *model = jem_create(&(jem_config){.ram_bytes = JEM_MIN_RAM_BYTES});
    jem_write_ram(model, 0, tiny_program(), JEM_MIN_RAM_BYTES);
    debug_target target = {.time = timeline_open(&plan, (checkpoint){.model = model})};
    if (serve_session(&target, ends[1]) == SESSION_OPEN) {
        abort();
    }
    timeline_close(target.time);
    (void)close(ends[0]);
}

/* A line that begins with '@' is a monitor command. */
static void frame_line(FILE *stream, const uint8_t *line, size_t length) {
    char *text = NULL;
    size_t size = 0;
    FILE *body = open_text(&text, &size);
    bool is_command = length > 0 && line[0] == '@';
    (void)fputs(is_command ? "qRcmd," : "", body);
    for (size_t i = is_command; i < length; i++) {
        (void)fprintf(body, is_command ? "%02x" : "%c", line[i]);
    }
    (void)fclose(body);
    uint8_t sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum += (uint8_t)text[i];
    }
    (void)fputc('$', stream);
    (void)fwrite(text, 1, size, stream);
    (void)fprintf(stream, "#%02x", sum);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    serve(data, size);
    char *framed = NULL;
    size_t framed_size = 0;
    FILE *stream = open_text(&framed, &framed_size);
    for (size_t start = 0, end = 0; end <= size; end++) {
        if (end == size || data[end] == '\n') {
            frame_line(stream, data + start, end - start);
            start = end + 1;
        }
    }
    (void)fclose(stream);
    serve(framed, framed_size);
    free(framed);
    return 0;
}
