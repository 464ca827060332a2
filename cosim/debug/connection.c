#include "connection.h"

#include <errno.h>
#include <glib.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { CONTROL_C = 3, ESCAPE = '}', ESCAPED_BIT = 0x20, CONSOLE_BYTES_PER_PACKET = 1024 };

connection *connection_open(int socket) {
    connection *self = allocate(sizeof *self);
    self->socket = socket;
    return self;
}

void connection_close(connection *self) {
    (void)close(self->socket);
    free(self->last_sent);
    free(self);
}

static void send_raw(connection *self, const char *text) {
    for (size_t left = strlen(text); left > 0 && !self->closed;) {
        ssize_t sent = send(self->socket, text, left, MSG_NOSIGNAL);
        if (sent >= 0) {
            text += sent;
            left -= (size_t)sent;
        } else if (errno != EINTR) {
            self->closed = true;
        }
    }
}

static void send_packet(connection *self, const char *text) {
    uint8_t sum = 0;
    for (const char *at = text; *at != '\0'; at++) {
        sum += (uint8_t)*at;
    }
    free(self->last_sent);
    self->last_sent = format_text("$%s#%02x", text, sum);
    send_raw(self, self->last_sent);
}

void connection_send(connection *self, const char *format, ...) {
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    send_packet(self, text);
}

void connection_send_hex(connection *self, const char *prefix, const void *bytes, size_t count) {
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_text(&text, &length);
    (void)fputs(prefix, stream);
    for (size_t i = 0; i < count; i++) {
        (void)fprintf(stream, "%02x", ((const uint8_t *)bytes)[i]);
    }
    (void)fclose(stream);
    send_packet(self, text);
    free(text);
}

void connection_send_part(connection *self, const char *document, size_t offset, size_t length) {
    const char *rest = document + strnlen(document, offset);
    size_t count = strnlen(rest, length);
    char *text = allocate(2 * count + 2);
    char *next = text;
    *next++ = rest[count] == '\0' ? 'l' : 'm';
    for (size_t i = 0; i < count; i++) {
        bool special = strchr("#$}*", rest[i]) != NULL;
        if (special) {
            *next++ = ESCAPE;
        }
        *next++ = (char)(special ? rest[i] ^ ESCAPED_BIT : rest[i]);
    }
    send_packet(self, text);
    free(text);
}

void connection_print(connection *self, const char *text) {
    while (*text != '\0') {
        size_t count = strnlen(text, CONSOLE_BYTES_PER_PACKET);
        connection_send_hex(self, "O", text, count);
        text += count;
    }
}

/* Returns whether a byte is waiting. */
static bool fill_input(connection *self, int flags) {
    while (self->input_start == self->input_end && !self->closed) {
        ssize_t count = recv(self->socket, self->input, sizeof self->input, flags);
        if (count > 0) {
            self->input_start = 0;
            self->input_end = (size_t)count;
        } else if (count < 0 && errno == EAGAIN && flags == MSG_DONTWAIT) {
            return false;
        } else if (count == 0 || errno != EINTR) {
            self->closed = true;
        }
    }
    return !self->closed;
}

static int next_byte(connection *self) {
    return fill_input(self, 0) ? self->input[self->input_start++] : EOF;
}

/* While the guest runs, GDB sends nothing else but acknowledgements of console text. */
bool connection_interrupted(connection *self) {
    while (fill_input(self, MSG_DONTWAIT)) {
        if (self->input[self->input_start++] == CONTROL_C) {
            return true;
        }
    }
    return self->closed;
}

static void skip_to_packet(connection *self) {
    for (int byte = 0; byte != '$' && byte != EOF; byte = next_byte(self)) {
        if (byte == '-' && self->last_sent != NULL && !self->skips_acknowledgements) {
            send_raw(self, self->last_sent);
        }
    }
}

/* Reads what follows a '$', keeping as much of it as fits. Returns whether its checksum is right.
 */
static bool read_packet(connection *self, size_t *length) {
    uint8_t sum = 0;
    *length = 0;
    for (int byte = next_byte(self); byte != '#' && byte != EOF; byte = next_byte(self)) {
        if (byte == '$') {
            /* The packet before was cut short, and a new one begins. */
            sum = 0;
            *length = 0;
            continue;
        }
        if (*length < PACKET_BYTES) {
            self->packet[*length] = (char)byte;
        }
        sum += (uint8_t)byte;
        ++*length;
    }
    self->packet[*length < PACKET_BYTES ? *length : PACKET_BYTES] = '\0';
    char digits[3] = {0};
    digits[0] = (char)next_byte(self);
    digits[1] = (char)next_byte(self);
    const char *at = digits;
    uint8_t claimed = 0;
    return take_hex_bytes(&at, &claimed, 1) && claimed == sum;
}

const char *connection_receive(connection *self) {
    while (!self->closed) {
        size_t length = 0;
        skip_to_packet(self);
        bool intact = read_packet(self, &length);
        if (!self->skips_acknowledgements) {
            send_raw(self, intact ? "+" : "-");
        }
        /* No packet that is served holds binary data, so a NUL is as wrong as too many bytes. */
        if (intact && strlen(self->packet) == length) {
            return self->packet;
        }
        if (intact || self->skips_acknowledgements) {
            connection_send(self, "E01");
        }
    }
    return NULL;
}

bool take_prefix(const char **text, const char *expected) {
    size_t length = strlen(expected);
    bool found = strncmp(*text, expected, length) == 0;
    *text += found ? length : 0;
    return found;
}

bool take_hex_word(const char **text, uint32_t *value) {
    const char *start = *text;
    for (*value = 0; g_ascii_xdigit_value(**text) >= 0; ++*text) {
        if (*value > UINT32_MAX / 16) {
            return false;
        }
        *value = *value * 16 + (uint32_t)g_ascii_xdigit_value(**text);
    }
    return *text > start;
}

bool take_hex_bytes(const char **text, void *bytes, size_t count) {
    for (size_t i = 0; i < count; i++, *text += 2) {
        if (g_ascii_xdigit_value((*text)[0]) < 0 || g_ascii_xdigit_value((*text)[1]) < 0) {
            return false;
        }
        ((uint8_t *)bytes)[i] =
            (uint8_t)(g_ascii_xdigit_value((*text)[0]) * 16 + g_ascii_xdigit_value((*text)[1]));
    }
    return true;
}
