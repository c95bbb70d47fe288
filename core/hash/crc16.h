/* CRC-16/XMODEM. */
#ifndef CHASH_CORE_HASH_CRC16_H
#define CHASH_CORE_HASH_CRC16_H

#define CHASH_REDIS_SLOTS 16384

void chash_crc16_startup(void);

#endif
