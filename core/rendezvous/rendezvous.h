/* Rendezvous: every server draws a number for the key, and the best draw for its weight wins. */
#ifndef CHASH_CORE_RENDEZVOUS_RENDEZVOUS_H
#define CHASH_CORE_RENDEZVOUS_RENDEZVOUS_H

#include "core/fleet/mechanism.h"

extern const chash_mechanism chash_rendezvous_mechanism;

/* A mechanism's `share`, where each server gets keys in proportion to its weight. */
bool chash_rendezvous_share(chash_fleet *fleet, bool with_down, chash_shares *shares);

#endif
