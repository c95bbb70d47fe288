<?php

/** The hashers and subclasses of programs.inc, with untyped parameters. */

class SaltedCrc32 extends Crc32
{
    public function hash($string): int
    {
        return parent::hash("salt$string");
    }
}

class Positions
{
    public const KINDS = ['signed', 'wide', 'decimal', 'hex', 'short hex', 'crowded', 'stateful', 'throwing', 'float'];

    /** A digest of every argument so far, in order. */
    public static $calls = 0;

    protected $count = 0;

    public function __construct(protected $kind)
    {
    }

    public function of($string)
    {
        self::$calls = crc32(self::$calls . get_debug_type($string) . $string);
        $crc = crc32($string);
        return match ($this->kind) {
            'signed' => $crc - 2 ** 31,
            'wide' => unpack('q', md5($string, true))[1],
            'decimal' => sprintf('%u', $crc % 2 ? $crc : -$crc),
            'hex' => sprintf('%08x', $crc),
            'short hex' => strtr(substr(md5($string), 0, 3), 'abc', 'e01'),
            'crowded' => $crc % 40,
            'stateful' => ($crc + ++$this->count * 7919) % 100_000,
            'throwing' => $crc % 60 ? $crc : throw new DomainException('unlucky'),
            'float' => $crc / 7,
        };
    }
}

/** Works under every version. */
class NumberHasher extends Positions implements AnyHasher
{
    public const KINDS = ['signed', 'wide', 'crowded', 'stateful', 'float'];

    public function hash($string): int|float
    {
        return $this->of($string);
    }
}

if ($version[0] !== '4') {
    class OwnHasher extends Positions implements AnyHasher
    {
        public function hash($string)
        {
            return $this->of($string);
        }
    }
}

class Overriding extends Ring
{
    public $added = 0;

    public function addTarget($target, $weight = 1): static
    {
        return parent::addTarget($target, $weight + $this->added++ % 2);
    }

    public function lookupList($resource, $requestedCount): array
    {
        return array_reverse(parent::lookupList("+$resource", $requestedCount));
    }

    public function getAllTargets(): array
    {
        return [...parent::getAllTargets(), $this->added];
    }
}
