<?php

declare(strict_types=1);

namespace CHash\Session;

use CHash\Cache\Operations;
use CHash\Cache\Routing\Placement;

/**
 * Makes ids whose lock is on the session's own servers, so that the two can go in one request.
 *
 * Native handlers and released hosts place a lock by its own key, so it cannot simply follow the session. And a read
 * that is sent beside a lock on another server can come before the last holder's write.
 *
 * @internal
 */
final class NewIds
{
    /** A fleet that would need more candidates than this, on average, takes any id. */
    private const MOST_CANDIDATES = 2048;
    private const MOST_CANDIDATES_WITHOUT_EXTENSION = 100;

    /** It gives up after so many times the average, which is in one case of fifty. */
    private const PATIENCE = 4;

    /** A random id chooses the servers, so each gets its usual share of the sessions. */
    public static function next(Operations $operations): string
    {
        $placement = $operations->placement();
        $first = (string) session_create_id();
        $servers = $placement->ring->lookupList($first, $placement->copies);
        $isThere = static fn (string $key): bool
            => !array_diff($placement->ring->lookupList($key, $placement->copies), $servers);
        // Every stretch of a random text is a random id, and only one of them is ever shown.
        $text = $first;
        $length = strlen($first);
        $candidates = self::candidates($placement);
        for ($start = 0; $start < $candidates; $start++) {
            $text .= $start + $length > strlen($text) ? session_create_id() : '';
            $id = substr($text, $start, $length);
            if ($isThere($id) && $isThere($operations->sessionLockOf($id))) {
                return $id;
            }
        }
        return $first;
    }

    private static function candidates(Placement $placement): int
    {
        $servers = count($placement->ring->getServers());
        $sets = 1.0;
        for ($copy = 0; $copy < min($placement->copies, $servers); $copy++) {
            $sets *= ($servers - $copy) / ($copy + 1);
        }
        $most = extension_loaded('chash') ? self::MOST_CANDIDATES : self::MOST_CANDIDATES_WITHOUT_EXTENSION;
        return $sets ** 2 <= $most ? (int) (self::PATIENCE * $sets ** 2) : 0;
    }
}
