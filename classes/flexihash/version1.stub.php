<?php

/** @generate-class-entries */

class Flexihash extends Flexihash\Flexihash
{
    /**
     * As addTarget(), but a server that is present is no error.
     *
     * @param string|int $server
     * @param int|float|string $weight
     * @return bool
     */
    public function addServer($server, $weight = 1) {}

    /**
     * As removeTarget(), but an unknown server is no error.
     *
     * @param string|int $server
     * @return bool
     */
    public function removeServer($server) {}
}

class Flexihash_Crc32Hasher extends Flexihash\Hasher\Crc32Hasher
{
}

class Flexihash_Md5Hasher implements Flexihash\Hasher\HasherInterface
{
    /** @return string */
    public function hash(string $string) {}
}
