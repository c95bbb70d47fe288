<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Pool\Location;

/**
 * The names of failover's own items. Released hosts use the list, the hold, the lease and a journal's first page too.
 *
 * @internal
 */
final class Names
{
    public const LIST = Location::OURS . 'outages';
    /** On a returning server, while a released host works on it. */
    public const RELEASED_LEASE = Location::OURS . 'return:lease';
    /** In the name of a session or a lock that no clear() may remove, even that of a store with no prefix. */
    public const STATE = Location::OURS . 'state:';

    public static function hold(string $server): string
    {
        return Location::OURS . "hold:$server";
    }

    public static function drops(string $server): string
    {
        return Location::OURS . "drops:$server";
    }

    public static function page(Outage $outage, Page $page): string
    {
        return self::journal($outage) . ($page->isFirst() ? '' : ":{$page->key()}");
    }

    public static function returnProgress(Outage $outage): string
    {
        return self::journal($outage) . ':return';
    }

    public static function refillProgress(Outage $outage): string
    {
        return self::journal($outage) . ':refill';
    }

    /**
     * Clearing a prefix must leave failover's items alone, and so those of a cache whose prefix starts with it.
     *
     * @param array<string> $names
     * @param bool $sparesState false if any key may have missed a write
     * @return list<string> the others
     */
    public static function clearableAmong(array $names, bool $sparesState = true): array
    {
        $ours = '/' . Location::OURS . '(outages\z|hold:|drops:|journal:|return:)';
        $ours .= $sparesState ? '|' . self::STATE . '/' : '/';
        return array_values(preg_grep($ours, $names, PREG_GREP_INVERT) ?: []);
    }

    private static function journal(Outage $outage): string
    {
        return Location::OURS . "journal:$outage->server:$outage->id";
    }
}
