/* Rendezvous: every server draws a number for the key, and the best draw for its weight wins. */
#ifndef CHASH_RENDEZVOUS_RENDEZVOUS_H
#define CHASH_RENDEZVOUS_RENDEZVOUS_H

#include "fleet/mechanism.h"

extern const chash_mechanism chash_rendezvous_mechanism;

#endif
