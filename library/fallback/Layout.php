<?php

declare(strict_types=1);

namespace CHash;

use CHash\Fallback\LayoutMethods;
use CHash\Fallback\Placement;
use CHash\Fallback\Rendezvous;
use CHash\Fallback\StandardRing;

/** The rule that places keys. Composer loads this class only where the extension is absent. */
final class Layout implements \JsonSerializable
{
    use LayoutMethods;

    /** @param ?int $replicas null for rendezvous */
    private function __construct(private readonly ?int $replicas, private readonly ?string $hashTag = null)
    {
    }

    public static function standard(int $replicas = 160): Layout
    {
        if ($replicas < 1 || $replicas > Placement::MAX_POINTS) {
            throw new \ValueError('The replicas must be from 1 to ' . Placement::MAX_POINTS . ", $replicas given");
        }
        return new self($replicas);
    }

    /** The most even placement, with nothing to build. A lookup is linear in the servers. */
    public static function rendezvous(): Layout
    {
        return new self(null);
    }

    /** The same layout, hashing only what a key has between the two delimiters. */
    public function withHashTag(string $delimiters = "{}"): Layout
    {
        if (strlen($delimiters) !== 2) {
            throw new \ValueError('The delimiters must be two bytes, the opening and the closing one');
        }
        return new self($this->replicas, $delimiters);
    }

    /** @internal the extension's class has no such method */
    public function placement(): Placement
    {
        return $this->replicas === null ? new Rendezvous() : new StandardRing($this->replicas);
    }

    /** @internal the extension's class has no such method */
    public function hashOf(string $key): int
    {
        if ($this->hashTag !== null && ($open = strpos($key, $this->hashTag[0])) !== false) {
            $close = strpos($key, $this->hashTag[1], $open + 1);
            $key = $close > $open + 1 ? substr($key, $open + 1, $close - $open - 1) : $key;
        }
        return Placement::xxh3($key)[0];
    }
}
