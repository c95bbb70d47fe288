<?php

declare(strict_types=1);

namespace CHash\Cache\Lease;

use CHash\Cache\Operations;

/**
 * The leases that this process holds, through any cache. It must not wait for one of them, since the computation
 * cannot go on meanwhile. And it gives them back if it ends in the middle of one, as by exit() or a fatal error.
 *
 * @internal
 */
final class HeldLeases
{
    /** @var ?list<array{string, Lease}> each with its key; null until the first */
    private static ?array $held = null;

    /** @param bool $isRenewal whether the key's value still serves; otherwise the key has just missed */
    public static function take(
        Operations $operations,
        string $key,
        float $waitSeconds,
        int $leaseSeconds,
        bool $isRenewal = false,
    ): Lease {
        if ($isRenewal) {
            return self::hold($key, $operations->leases()->takeToRenew($key, $leaseSeconds));
        }
        $isOwn = in_array($key, array_column(self::stillHeld(), 0), true);
        return self::hold($key, $operations->leases()->take($key, $isOwn ? 0 : $waitSeconds, $leaseSeconds));
    }

    private static function hold(string $key, Lease $lease): Lease
    {
        if (!$lease->isHeld()) {
            return $lease;
        }
        if (self::$held === null) {
            register_shutdown_function(self::giveAllBack(...));
        }
        self::$held = [...self::stillHeld(), [$key, $lease]];
        return $lease;
    }

    private static function giveAllBack(): void
    {
        foreach (self::stillHeld() as [, $lease]) {
            $lease->giveBack();
        }
    }

    /** @return list<array{string, Lease}> */
    private static function stillHeld(): array
    {
        return array_values(array_filter(self::$held ?? [], static fn (array $held): bool => $held[1]->isHeld()));
    }
}
