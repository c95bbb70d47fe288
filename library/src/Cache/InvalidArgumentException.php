<?php

declare(strict_types=1);

namespace CHash\Cache;

use Closure;

/** A key, a lifetime or a set-up that the cache cannot use. */
final class InvalidArgumentException extends \InvalidArgumentException implements
    \Psr\SimpleCache\InvalidArgumentException
{
    /** @internal */
    public static function backend(string $server, mixed $given): self
    {
        return new self(
            "The backend of server \"$server\" must be a PSR-16 cache, " . get_debug_type($given) . ' given'
        );
    }

    /** @internal */
    public static function unlessPositive(?int $seconds): ?int
    {
        return $seconds === null || $seconds > 0
            ? $seconds
            : throw new self("This lifetime must be at least a second, $seconds given");
    }

    /**
     * The lower layers run without PSR-16 too, so they throw PHP's own class.
     *
     * @internal
     * @template Made
     * @param Closure(): Made $make
     * @return Made
     */
    public static function translating(#[\SensitiveParameter] Closure $make, string $context = ''): mixed
    {
        try {
            return $make();
        } catch (\InvalidArgumentException $refusal) {
            throw new self($context . $refusal->getMessage());
        }
    }
}
