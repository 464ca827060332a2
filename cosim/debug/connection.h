/* The packets of GDB's remote protocol, on a socket. */
#ifndef COSIM_DEBUG_CONNECTION_H
#define COSIM_DEBUG_CONNECTION_H

#include "cosim/support/support.h"

enum { PACKET_BYTES = 16384 };

typedef struct connection {
    int socket;
    bool closed;
    bool skips_acknowledgements;
    char *last_sent; /* with its frame, in case GDB asks for it again */
    size_t input_start;
    size_t input_end;
    uint8_t input[PACKET_BYTES];
    char packet[PACKET_BYTES + 1];
} connection;

/* Takes over the socket. */
connection *connection_open(int socket);
void connection_close(connection *self);

/* Waits for the next whole packet, and refuses damaged ones on the way. Its text lasts until the
 * next call. Returns NULL once the other side has gone. */
const char *connection_receive(connection *self);
void connection_send(connection *self, const char *format, ...) PRINTF_LIKE(2);
/* Sends bytes as pairs of hexadecimal digits, after `prefix`. */
void connection_send_hex(connection *self, const char *prefix, const void *bytes, size_t count);
/* Sends the part of a document that a qXfer packet asks for. */
void connection_send_part(connection *self, const char *document, size_t offset, size_t length);
/* Shows text on GDB's console. GDB accepts it only while it waits for a stop or a command. */
void connection_print(connection *self, const char *text);
/* Whether the user has pressed Ctrl-C, or GDB has gone. It does not wait. */
bool connection_interrupted(connection *self);

/* Each of these moves `*text` past what it takes, and returns false if that is not there. */

bool take_prefix(const char **text, const char *expected);
bool take_hex_word(const char **text, uint32_t *value);
bool take_hex_bytes(const char **text, void *bytes, size_t count);

#endif
