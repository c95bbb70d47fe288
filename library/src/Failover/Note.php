<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Pool\Location;

/**
 * A write that a server has missed.
 *
 * @internal
 */
final class Note
{
    /**
     * @param int $outage the id of the outage under which the write was planned
     * @param string $prefix what to clear in place of the name, if the journal is lost
     * @param int $copies how many copies the key has
     * @param int $unhashed how many bytes of the name come before the key
     * @param ?Location $standIn where the write went, if not to the key's other copies
     * @param bool $isClear whether everything with that prefix has to go
     * @param ?string $owner the lock's, if the write was to give it up
     * @param bool $isSure false if the server may just as well have another owner's lock, which must stay
     * @param bool $keepsCopy whether the server's copy is still right, and is only to be refilled if it has expired
     */
    public function __construct(
        public readonly string $server,
        public readonly int $outage,
        public readonly string $name,
        public readonly string $prefix = '',
        public readonly int $copies = 1,
        public readonly int $unhashed = 0,
        public readonly ?Location $standIn = null,
        public readonly bool $isClear = false,
        public readonly ?string $owner = null,
        public readonly bool $isSure = true,
        public readonly bool $keepsCopy = false,
    ) {
    }

    public static function ofClear(string $server, int $outage, string $prefix): self
    {
        return new self($server, $outage, $prefix, $prefix, isClear: true);
    }

    public function keepingCopy(): self
    {
        return new self(...['keepsCopy' => true] + get_object_vars($this));
    }

    public function ofLock(string $owner, bool $isSure): self
    {
        return new self(...['owner' => $owner, 'isSure' => $isSure] + get_object_vars($this));
    }
}
