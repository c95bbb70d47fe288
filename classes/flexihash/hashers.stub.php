<?php

/** @generate-class-entries */

namespace Flexihash\Hasher;

interface HasherInterface
{
    /** @return mixed */
    public function hash(string $string);
}

class Crc32Hasher implements HasherInterface
{
    /** @return int */
    public function hash(string $string) {}
}

class Md5Hasher implements HasherInterface
{
    /** @return int|string hex digits where Flexihash 2.0.0 is installed */
    public function hash(string $string) {}
}
