<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\Item;
use CHash\Backend\Reply;
use CHash\Backend\Request;
use CHash\Backend\Verb;

/**
 * A request in memcached's meta commands. They confirm each write of a pipeline, and read an item's lifetime.
 *
 * @internal
 */
final class MetaRequest
{
    private const EXPORT = 'f c t v';

    private readonly Pipeline $pipeline;
    /** @var array<mixed> */
    private array $arguments;
    /** @var array<true> the keys whose reservation a Swap deletes, which is no hit */
    private array $misses = [];
    /** @var array<string> the cause, by key of a Swap that was not sent */
    private array $refusals = [];

    /**
     * Sends the request.
     *
     * @param array<array{string, string}> $words from Keys::words()
     */
    public function __construct(
        private readonly Connection $connection,
        private readonly Request $request,
        private readonly array $words,
        Codec $codec,
    ) {
        $this->arguments = match ($request->verb) {
            Verb::Set, Verb::Add => array_map($codec->encode(...), $request->arguments),
            Verb::Reserve, Verb::Lease => array_map(Codec::reservation(...), $request->arguments),
            Verb::Swap => $this->withVersions($request->arguments),
            Verb::Append => $this->thoseThatFit($request->arguments),
            default => $request->arguments,
        };
        $wantsValues = $request->verb === Verb::Export || $request->verb === Verb::GetBytes;
        $this->pipeline = new Pipeline($connection, $this->commands(), $wantsValues);
    }

    public function finish(): Reply
    {
        $reply = $this->pipeline->finish();
        if ($this->request->verb === Verb::Add) {
            $reply = $this->addOverReservations($reply);
        } elseif ($this->request->verb === Verb::Touch) {
            $this->endReservations($reply->hits);
        } elseif ($this->request->verb === Verb::Lease || $this->request->verb === Verb::Reserve) {
            $this->keepTokens($reply);
        }
        $hits = $reply->hits;
        $reply->hits = match ($this->request->verb) {
            Verb::Export, Verb::Touch => array_filter($hits, self::isValue(...)),
            Verb::GetBytes
                => array_map(static fn (Item $item) => $item->bytes, array_filter($hits, self::isValue(...))),
            Verb::Measure
                => array_map(static fn (Item $item) => (int) $item->bytes, array_filter($hits, self::isValue(...))),
            Verb::Add, Verb::Version => array_map(static fn (Item $item): ?string => $item->version, $hits),
            Verb::Reserve => $hits + $this->reservations(array_diff_key($this->arguments, $hits, $reply->refusals)),
            default => array_diff_key($hits, $this->misses),
        };
        $reply->refusals += $this->refusals;
        return $reply;
    }

    /** @return array<ConditionalStore|string> */
    private function commands(): array
    {
        $lifetime = 'T' . Expiry::of($this->request->seconds);
        return match ($this->request->verb) {
            Verb::Set => $this->stores($lifetime),
            Verb::Add, Verb::Reserve, Verb::Lease => $this->adds($this->arguments),
            Verb::Append => $this->stores('MA'),
            Verb::Swap => $this->swaps(),
            Verb::Delete => $this->simple('md', '', $this->arguments),
            Verb::Version => $this->simple('mg', 'c', $this->arguments),
            Verb::DeleteVersion => $this->deletesByVersion($this->arguments),
            Verb::Touch => $this->simple('mg', "$lifetime f c", $this->arguments),
            Verb::Measure => $this->simple('mg', 'f s', $this->arguments),
            default => $this->simple('mg', self::EXPORT, $this->arguments),
        };
    }

    /**
     * @param array<mixed> $byKey
     * @return array<string>
     */
    private function simple(string $command, string $flags, array $byKey): array
    {
        $commands = [];
        foreach (array_intersect_key($this->words, $byKey) as $key => [$word, $encoding]) {
            $commands[$key] = "$command $word $flags$encoding\r\n";
        }
        return $commands;
    }

    /** @return array<string> */
    private function stores(string $flags): array
    {
        $commands = [];
        foreach ($this->arguments as $key => $item) {
            [$word, $encoding] = $this->words[$key];
            $length = strlen($item->bytes);
            $commands[$key] = "ms $word $length F$item->flags $flags$encoding\r\n$item->bytes\r\n";
        }
        return $commands;
    }

    /**
     * @param array<Item> $items
     * @param array<Item> $replaced a key that has none must be absent
     * @return array<ConditionalStore|string>
     */
    private function adds(array $items, array $replaced = []): array
    {
        $commands = [];
        foreach ($items as $key => $item) {
            $version = $replaced[$key]->version ?? null;
            $commands[$key] = ConditionalStore::command($this->words[$key], $item, $this->request->seconds, $version);
        }
        return $commands;
    }

    /** Adds again where a reservation was in the way, or where nothing is any longer. */
    private function addOverReservations(Reply $reply): Reply
    {
        $pipeline = $this->pipeline;
        $missed = array_diff_key($this->arguments, $reply->hits, $reply->refusals);
        $stays = static fn (Item $item): bool => self::isValue($item) || !Versions::isKnown($item->version);
        for ($try = 0; $missed && $try < ConditionalStore::TRIES; $try++) {
            // Only a key in Base64 comes without a look at what it has.
            $isEncoded = fn (int|string $key): bool => $this->words[$key][1] !== '';
            $encoded = array_filter($missed, $isEncoded, ARRAY_FILTER_USE_KEY);
            $obstacles = $pipeline->obstacles + $this->ask('f c', $encoded);
            $missed = array_diff_key($missed, array_filter($obstacles, $stays));
            if ($missed) {
                $pipeline = new Pipeline($this->connection, $this->adds($missed, $obstacles));
                $reply = $reply->and($pipeline->finish());
                $missed = array_diff_key($missed, $reply->hits, $reply->refusals);
            }
        }
        return $reply;
    }

    /** A lease is known by its token as well as its version. With no version it could never be filled, so it goes. */
    private function keepTokens(Reply $reply): void
    {
        $leases = array_filter(array_intersect_key($this->arguments, $reply->hits), Codec::hasToken(...));
        foreach ($leases as $key => $lease) {
            $reply->hits[$key] = $lease->inVersion($reply->hits[$key]->version);
            if ($reply->hits[$key]->version === Versions::NONE) {
                $this->endReservations([$key => $reply->hits[$key]]);
                $reply->refusals[$key] = Versions::REFUSAL;
                unset($reply->hits[$key]);
            }
        }
    }

    /**
     * A reservation that has been prolonged would keep callers waiting if its holder died.
     *
     * @param array<Item> $touched
     */
    private function endReservations(array $touched): void
    {
        $reservations = array_filter($touched, static fn (Item $item): bool => !self::isValue($item));
        $commands = $this->deletesByVersion(array_map(static fn (Item $item) => $item->version, $reservations));
        if ($commands) {
            (new Pipeline($this->connection, $commands))->finish();
        }
    }

    /** @return array<ConditionalStore|string> */
    private function swaps(): array
    {
        $commands = [];
        foreach ($this->arguments as $key => [$expected, $item]) {
            $commands[$key] = $item
                ? ConditionalStore::command($this->words[$key], $item, $item->seconds, $expected->version)
                : "md {$this->words[$key][0]} C$expected->version{$this->words[$key][1]}\r\n";
        }
        return $commands;
    }

    /**
     * @param array<?string> $versions
     * @return array<string>
     */
    private function deletesByVersion(array $versions): array
    {
        $commands = [];
        foreach ($versions as $key => $version) {
            [$word, $encoding] = $this->words[$key];
            $commands[$key] = "md $word C$version$encoding\r\n";
        }
        return $commands;
    }

    /**
     * memcached compares versions only. So an expected item that has none is read first, and compared here. So is a
     * lease, since the server may have restarted during the computation.
     *
     * @param array<array{Item, ?Item}> $swaps
     * @return array<array{Item, ?Item}>
     */
    private function withVersions(array $swaps): array
    {
        $needsLook = static fn (array $swap): bool
            => !Versions::isKnown($swap[0]->version) || Codec::hasToken($swap[0]);
        $unversioned = array_filter($swaps, $needsLook);
        $found = $this->ask(self::EXPORT, $unversioned);
        $swaps = array_diff_key($swaps, $unversioned);
        foreach ($unversioned as $key => [$expected, $replacement]) {
            if ($replacement && $expected->version === Versions::NONE) {
                $this->refusals[$key] = Versions::REFUSAL;
                continue;
            }
            $item = $found[$key] ?? null;
            if ($item && !$replacement && !self::isValue($item) && !Codec::hasToken($expected)) {
                $this->misses[$key] = true;
            }
            if (!$item || (!$item->hasContentOf($expected) && !isset($this->misses[$key]))) {
                continue;
            }
            if (Versions::allowSwap($item, $replacement)) {
                $swaps[$key] = [$item, $replacement];
            } else {
                $this->refusals[$key] = Versions::REFUSAL;
            }
        }
        return $swaps;
    }

    /**
     * @param array<array{string, int}> $appends
     * @return array<Item>
     */
    private function thoseThatFit(array $appends): array
    {
        $items = [];
        foreach ($this->ask('s', $appends) as $key => $size) {
            [$bytes, $limit] = $appends[$key];
            if ((int) $size->bytes + strlen($bytes) <= $limit) {
                $items[$key] = new Item($bytes);
            }
        }
        return $items;
    }

    /**
     * @param array<mixed> $byKey
     * @return array<Item> those that another repair has reserved
     */
    private function reservations(array $byKey): array
    {
        return array_filter($this->ask('f c', $byKey), static fn (Item $item): bool => !self::isValue($item));
    }

    /**
     * @param array<mixed> $byKey
     * @return array<Item>
     */
    private function ask(string $flags, array $byKey): array
    {
        if (!$byKey) {
            return [];
        }
        $commands = $this->simple('mg', $flags, $byKey);
        return (new Pipeline($this->connection, $commands, $flags === self::EXPORT))->finish()->hits;
    }

    private static function isValue(Item $item): bool
    {
        return $item->flags >> 16 !== Codec::RESERVED;
    }
}
