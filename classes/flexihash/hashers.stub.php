<?php

/** @generate-class-entries */

namespace Flexihash\Hasher;

interface HasherInterface
{
    /**
     * @param mixed $string
     * @return mixed
     */
    public function hash($string);
}

class Crc32Hasher implements HasherInterface
{
    /**
     * @param mixed $string
     * @return int
     */
    public function hash($string) {}
}

class Md5Hasher implements HasherInterface
{
    /**
     * @param mixed $string
     * @return int
     */
    public function hash($string) {}
}
