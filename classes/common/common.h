/* The headers that every class needs. */
#ifndef CHASH_CLASSES_COMMON_COMMON_H
#define CHASH_CLASSES_COMMON_COMMON_H

#include "classes/common/engine.h"
#include "classes/common/globals.h"
#include "classes/common/names.h"
#include "classes/common/values.h"
#include "core/fleet/lookup.h"

#endif
