/* The console's accesses to a board, made whole or not at all. */
#ifndef HOST_ACCESS_H
#define HOST_ACCESS_H

#include "names.h"

/* Sends the payload, whose address counts from the place. With dry_run it only checks. */
bool place_send(const place *where, dck_payload *payload, dck_error *error);

/* Sends some payloads with place_send, and stops at the first that fails. */
typedef bool place_job(const place *where, void *user, bool dry_run, dck_error *error);
/* Checks first, so that a job which would fail halfway does nothing. */
bool place_do(const place *where, place_job *job, void *user, dck_error *error);

/* Those jobs: one payload, and a memory image. ROM can be loaded too. */
bool place_access(const place *where, dck_payload *payload, dck_error *error);
bool place_load(const place *where, const char *path, dck_error *error);

#endif
