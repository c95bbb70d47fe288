<?php

declare(strict_types=1);

namespace CHash\Bench;

use Closure;

/** Times our ring beside a peer's. Both are built from the very same array. */
final class Comparison
{
    /**
     * Prints three rows: a lookup, a request on a fleet that the worker knows, and one on a new fleet.
     *
     * @param list<string>|list<array{string, int, int}> $servers
     */
    public static function print(
        string $what,
        array $servers,
        Closure $ours,
        Closure $theirs,
        string $theirCall = 'lookup($key)',
    ): void {
        $keys = Workload::keys();
        $lookups = [Workload::lookups($ours($servers), $keys), Workload::lookups($theirs($servers), $keys, $theirCall)];
        Report::faster("lookup, $what", ...Timing::run($lookups, count($keys)));
        $later = [Workload::request($ours, $servers), Workload::request($theirs, $servers, $theirCall)];
        Report::faster("later request, $what", ...Timing::run($later));
        $first = [Workload::firstRequest($ours, $servers), Workload::firstRequest($theirs, $servers, $theirCall)];
        Report::faster("first request, $what", ...Timing::run($first));
    }
}
