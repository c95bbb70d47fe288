<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached\Twin;

use CHash\Backend\Item;
use CHash\Backend\Memcached\ConditionalStore;
use CHash\Backend\Memcached\Connection;
use CHash\Backend\Memcached\Expiry;
use CHash\Backend\Memcached\Keys;
use CHash\Backend\Memcached\Pipeline;
use CHash\Backend\Memcached\Versions;
use CHash\Backend\Reply;

/**
 * Reads and writes both items of some keys. Each step is on the condition that its item is as it was read, so any
 * number of hosts may take it at once.
 *
 * @internal
 */
final class Pairs
{
    private const ROUNDS = 4;

    /** @var array<array{string, string}> by key, as Keys::words() gives them */
    private readonly array $digests;
    /** @var array<array{string, string}> */
    private readonly array $plains;

    /** @param list<string> $twinned */
    public function __construct(
        private readonly Connection $connection,
        private readonly Marks $marks,
        Keys $keys,
        array $twinned,
    ) {
        $this->digests = $keys->words($twinned);
        $this->plains = array_combine($twinned, array_map(static fn ($key) => [$keys->prefix . $key, ''], $twinned));
    }

    /**
     * Brings what a plain client did to the digests, and what we have written there to the plain names.
     *
     * @param array<mixed> $byKey
     * @param array<mixed> $written by key
     * @return Reply a hit is a Pair whose digest is right
     */
    public function reconcile(array $byKey, array $written = []): Reply
    {
        $result = new Reply();
        for ($round = 0; $byKey; $round++) {
            $read = $this->read($byKey);
            $result->hits = $read->hits + array_diff_key($result->hits, $byKey);
            $result->refusals += $read->refusals;
            $byStep = [];
            foreach ($round < self::ROUNDS ? $read->hits : [] as $key => $pair) {
                $byStep[$pair->nextStep(array_key_exists($key, $written))->name][$key] = $pair;
            }
            unset($byStep[Step::None->name]);
            $refusals = $this->take($byStep);
            $result->refusals += $refusals;
            $byKey = array_diff_key(array_replace([], ...array_values($byStep)), $refusals);
        }
        $right = array_filter($result->hits, static fn (Pair $pair): bool => $pair->isDigestRight());
        $busy = array_map(static fn (): string => 'it keeps changing under its two names', $result->hits);
        return new Reply($right, array_diff_key($result->refusals + $busy, $right));
    }

    /**
     * The digest keeps out our own hosts and released ones, and the plain name keeps out plain clients.
     *
     * @param array<Item> $items
     * @param array<Pair> $pairs which have no value, though a digest may be a reservation
     */
    public function add(array $items, array $pairs): Reply
    {
        $reservations = self::itemsOf($pairs, 'digest');
        $claims = $this->store($this->digests, array_map($this->marks->asClaim(...), $items), $reservations);
        $unversioned = array_filter($claims->hits, static fn (Item $claim) => !Versions::isKnown($claim->version));
        $claimed = array_intersect_key($items, array_diff_key($claims->hits, $unversioned));
        $plains = $this->store($this->plains, array_map($this->marks->onPlain(...), $claimed));
        $this->delete($this->digests, array_diff_key($claims->hits, $plains->hits, $unversioned));
        $hits = array_map(static fn () => null, $plains->hits + $unversioned);
        return new Reply($hits, $claims->refusals + $plains->refusals);
    }

    /** @param array<mixed> $byKey */
    public function touchPlain(array $byKey, ?int $seconds): void
    {
        $this->ask('mg', $this->plains, array_map(static fn (): string => 'T' . Expiry::of($seconds), $byKey));
    }

    /** @param array<mixed> $byKey */
    public function deletePlain(array $byKey): void
    {
        $this->ask('md', $this->plains, array_map(static fn (): string => '', $byKey));
    }

    /**
     * A digest is marked only after its twin is stored. So it is read first: a twin that is then absent was deleted.
     *
     * @param array<mixed> $byKey
     */
    private function read(array $byKey): Reply
    {
        $commands = [];
        foreach (array_keys($byKey) as $key) {
            $commands["d$key"] = "mg {$this->digests[$key][0]} f c t v{$this->digests[$key][1]}\r\n";
            $commands["p$key"] = "mg {$this->plains[$key][0]} f c t v\r\n";
        }
        $found = (new Pipeline($this->connection, $commands, wantsValues: true))->finish();
        $reply = new Reply();
        foreach (array_keys($byKey) as $key) {
            $cause = $found->refusals["d$key"] ?? $found->refusals["p$key"] ?? null;
            if ($cause === null) {
                $digest = $found->hits["d$key"] ?? null;
                $reply->hits[$key] = new Pair($digest, $found->hits["p$key"] ?? null, $this->marks);
            } else {
                $reply->refusals[$key] = $cause;
            }
        }
        return $reply;
    }

    /**
     * @param array<array<Pair>> $byStep by the step's name, and by key
     * @return array<string> the refusals
     */
    private function take(array $byStep): array
    {
        $digestsOf = static fn (Step $step): array => self::itemsOf($byStep[$step->name] ?? [], 'digest');
        $plainsOf = static fn (Step $step): array => self::itemsOf($byStep[$step->name] ?? [], 'plain');

        $this->delete($this->digests, $digestsOf(Step::DeleteDigest));
        $this->delete($this->plains, $plainsOf(Step::DeleteOlderPlain));

        // Both items may have been written between our two reads.
        $orphans = $plainsOf(Step::DeletePlain);
        $digests = $this->ask('mg', $this->digests, array_map(static fn (): string => 'f c', $orphans))->hits;
        $known = $digestsOf(Step::DeletePlain);
        $isNew = static fn (Item $now, string $key): bool => $now->version !== ($known[$key]->version ?? null);
        $this->delete($this->plains, array_diff_key($orphans, array_filter($digests, $isNew, ARRAY_FILTER_USE_BOTH)));

        $sources = $plainsOf(Step::CopyToDigest);
        $copies = array_map($this->marks->onDigest(...), $sources);
        $inward = $this->store($this->digests, $copies, $digestsOf(Step::CopyToDigest));
        $marked = array_map($this->marks->onPlain(...), array_intersect_key($sources, $inward->hits));
        $confirmed = $this->store($this->plains, $marked, $sources);
        $this->takeBack(array_diff_key($inward->hits, $confirmed->hits), $marked);

        $sources = $digestsOf(Step::CopyToPlain);
        $copies = array_map($this->marks->onPlain(...), $sources);
        $outward = $this->store($this->plains, $copies, $plainsOf(Step::CopyToPlain));
        $marked = array_map($this->marks->onDigest(...), array_intersect_key($sources, $outward->hits));
        $this->store($this->digests, $marked, $sources);
        // A plain client must not go on reading the value before it.
        $this->delete($this->plains, array_intersect_key($plainsOf(Step::CopyToPlain), $outward->refusals));

        return $inward->refusals + $outward->refusals;
    }

    /**
     * Deletes copies whose source has changed meanwhile, since that may be a lock that has ended. A source that another
     * host has only marked still needs its twin.
     *
     * @param array<Item> $copies the digests, in the versions that we stored
     * @param array<Item> $marked their sources, as they are once marked
     */
    private function takeBack(array $copies, array $marked): void
    {
        foreach ($copies ? $this->read($copies)->hits : [] as $key => $pair) {
            if ($pair->plain?->hasContentOf($marked[$key])) {
                unset($copies[$key]);
            }
        }
        $this->delete($this->digests, $copies);
    }

    /**
     * @param array<array{string, string}> $words
     * @param array<Item> $items
     * @param array<Item> $replaced a key that has none must be absent
     */
    private function store(array $words, array $items, array $replaced = []): Reply
    {
        $commands = [];
        foreach ($items as $key => $item) {
            $version = $replaced[$key]->version ?? null;
            $commands[$key] = ConditionalStore::command($words[$key], $item, $item->seconds, $version);
        }
        return $this->run($commands);
    }

    /**
     * @param array<array{string, string}> $words
     * @param array<Item> $items each is deleted if it still has its version
     */
    private function delete(array $words, array $items): void
    {
        $this->ask('md', $words, array_map(static fn (Item $item): string => "C$item->version", $items));
    }

    /**
     * @param array<array{string, string}> $words
     * @param array<string> $flags by key
     */
    private function ask(string $command, array $words, array $flags): Reply
    {
        $commands = [];
        foreach ($flags as $key => $own) {
            $commands[$key] = "$command {$words[$key][0]} $own{$words[$key][1]}\r\n";
        }
        return $this->run($commands);
    }

    /** @param array<ConditionalStore|string> $commands */
    private function run(array $commands): Reply
    {
        return $commands ? (new Pipeline($this->connection, $commands))->finish() : new Reply();
    }

    /**
     * @param array<Pair> $pairs
     * @param 'digest'|'plain' $name
     * @return array<Item>
     */
    private static function itemsOf(array $pairs, string $name): array
    {
        return array_filter(array_map(static fn (Pair $pair): ?Item => $pair->$name, $pairs));
    }
}
