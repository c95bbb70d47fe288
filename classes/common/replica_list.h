/* A walk round the ring as a PHP list, for both faces of the ring. */
#ifndef CHASH_CLASSES_COMMON_REPLICA_LIST_H
#define CHASH_CLASSES_COMMON_REPLICA_LIST_H

#include "classes/common/common.h"

/* Lists up to `wanted` servers, each as `value_of` gives it. */
static zend_always_inline void chash_replicas_to_array(chash_fleet *fleet, uint32_t hash,
	zend_ulong wanted, void (*value_of)(const chash_server *server, zval *value), zval *list)
{
	chash_server *few[16];
	uint32_t count = (uint32_t) MIN(wanted, fleet->servers.count);
	chash_server **servers = count <= 16 ? few : safe_emalloc(count, sizeof(chash_server *), 0);

	count = chash_fleet_replicas(fleet, hash, count, servers);
	HashTable *array = zend_new_array(count);
	zend_hash_real_init_packed(array);
	ZEND_HASH_FILL_PACKED(array) {
		for (uint32_t i = 0; i < count; i++) {
			zval value;
			value_of(servers[i], &value);
			ZEND_HASH_FILL_ADD(&value);
		}
	}
	ZEND_HASH_FILL_END();
	ZVAL_ARR(list, array);
	if (servers != few) {
		efree(servers);
	}
}

#endif
