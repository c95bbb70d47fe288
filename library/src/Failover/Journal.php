<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * The names that were written while a server was out. On each of its witnesses a journal is one item that only grows
 * and is never made anew, so it is either whole or gone.
 *
 * @internal
 */
final class Journal
{
    public const MAX_BYTES = 256 << 10;
    private const COPIES = 3;
    private const SECONDS = 86400;

    public function __construct(private readonly Pool $pool, private readonly Roster $roster)
    {
    }

    /**
     * @param list<string> $candidates
     * @return Outage with the witnesses that have its empty journal
     */
    public function create(Outage $outage, array $candidates): Outage
    {
        $outage = $outage->withJournals(array_slice($candidates, 0, self::COPIES));
        return $this->onEach(Verb::Add, $outage, new Item("\n"));
    }

    /**
     * @param list<string> $names
     * @return Outage with the witnesses whose journal is still whole
     */
    public function append(Outage $outage, array $names): Outage
    {
        $lines = implode("\n", array_map(static fn ($name) => strtr($name, ['%' => '%25', "\n" => '%0A']), $names));
        return $this->onEach(Verb::Append, $outage, ["$lines\n", self::MAX_BYTES]);
    }

    /**
     * @param ?string $preferred a witness that was read before; each has the notes in an order of its own
     * @return ?array{string, list<string>} the witness and its names; null if no whole journal can be read
     */
    public function read(Outage $outage, ?string $preferred): ?array
    {
        $witnesses = array_unique([...array_intersect($outage->journals, [$preferred]), ...$outage->journals]);
        foreach (array_filter($witnesses, $this->roster->mayUse(...)) as $witness) {
            $name = self::name($outage);
            $text = $this->pool->ask(Verb::GetBytes, new Location($witness, $name))->hits[$name] ?? null;
            if (is_string($text)) {
                return [$witness, array_map(rawurldecode(...), array_slice(explode("\n", $text), 1, -1))];
            }
        }
        return null;
    }

    public function delete(Outage $outage): void
    {
        $this->onEach(Verb::Delete, $outage, null);
    }

    private function onEach(Verb $verb, Outage $outage, mixed $argument): Outage
    {
        $witnesses = array_filter($outage->journals, $this->roster->mayUse(...));
        $groups = array_fill_keys($witnesses, [self::name($outage) => $argument]);
        $replies = $this->pool->run($verb, $groups, self::SECONDS)->byServer;
        return $outage->withJournals(
            array_values(array_filter($witnesses, static fn (string $server): bool => (bool) $replies[$server]->hits)),
        );
    }

    private static function name(Outage $outage): string
    {
        return Location::OURS . "journal:$outage->server:$outage->id";
    }
}
