<?php

declare(strict_types=1);

namespace CHash\Bench;

use Flexihash\Hasher\HasherInterface;

/** Does what the library's own Crc32Hasher does, but puts the drop-in on its slow path. */
final class PhpHasher implements HasherInterface
{
    public function hash(mixed $string): int
    {
        return crc32($string);
    }
}
