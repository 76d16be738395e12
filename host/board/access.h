/* Reads, writes and loads at a place on a board. An access that would fail partway does nothing. */
#ifndef HOST_ACCESS_H
#define HOST_ACCESS_H

#include "names.h"

/* Sends one payload, whose address is an offset from the place. A payload with dry_run set is only
 * checked. */
bool place_send(const place *where, dck_payload *payload, dck_error *error);

/* Reads the byte at that offset from the place, with no side effect. */
bool place_peek(const place *where, uint32_t offset, uint8_t *byte, dck_error *error);

/* A job sends payloads with place_send, passing `dry_run` on, and stops at the first that fails. */
typedef bool place_job(const place *where, void *user, bool dry_run, dck_error *error);
/* Runs the job as a dry run, and then for real if that succeeded. */
bool place_do(const place *where, place_job *job, void *user, dck_error *error);

/* Sends one payload, after the same check. */
bool place_access(const place *where, dck_payload *payload, dck_error *error);
/* Loads a file of raw bytes, Intel HEX or S-records. Unlike a write, this can change a ROM. */
bool place_load(const place *where, const char *path, dck_error *error);

#endif
