<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached\Twin;

use CHash\Backend\Item;
use CHash\Backend\Memcached\Codec;
use CHash\Backend\Reply;
use CHash\Backend\Request;
use CHash\Backend\Verb;
use Closure;

/**
 * A request for keys that have two names. php-memcached 3.3 stores a key such as "café" under its plain name. Released
 * hosts, and those on php-memcached 3.2, know only its digest. So:
 *
 * 1. Bring what a plain client has done to the digest.
 * 2. Act on the digest, as a released host does. That keeps locks and counters atomic among all our hosts.
 * 3. Copy the result to the plain name, and mark both.
 *
 * @internal
 */
final class TwinRequest
{
    /** @param Closure(Request): Reply $onDigests */
    public function __construct(
        private readonly Pairs $pairs,
        private readonly Marks $marks,
        private readonly Codec $codec,
        private readonly Closure $onDigests,
    ) {
    }

    public function run(Request $request): Reply
    {
        $before = $request->verb === Verb::Set ? new Reply() : $this->pairs->reconcile($request->arguments);
        $refusals = $request->verb === Verb::Delete ? [] : $before->refusals;
        $arguments = $this->arguments($request->verb, array_diff_key($request->arguments, $refusals), $before->hits);
        $rest = new Request($request->verb, $arguments, $request->seconds);
        $reply = $arguments ? $this->act($rest, $before->hits) : new Reply();
        $reply->refusals += $refusals;

        $replaces = static fn (array $swap): bool => $swap[1] !== null;
        match ($request->verb) {
            Verb::Set, Verb::Add, Verb::Increment, Verb::Append => $this->pairs->reconcile($reply->hits, $reply->hits),
            Verb::Swap => $this->pairs->reconcile($reply->hits, array_filter($arguments, $replaces)),
            Verb::Delete, Verb::DeleteVersion => $this->pairs->reconcile($reply->hits),
            Verb::Touch => $this->pairs->touchPlain($reply->hits, $request->seconds),
            Verb::Export => $reply->hits = array_map($this->marks->without(...), $reply->hits),
            default => null,
        };
        return $reply;
    }

    /**
     * @param array<mixed> $arguments
     * @param array<Pair> $pairs
     * @return array<mixed>
     */
    private function arguments(Verb $verb, array $arguments, array $pairs): array
    {
        $withValues = array_filter($pairs, static fn (Pair $pair): bool => $pair->hasValue());
        return match ($verb) {
            // A slow host may be copying a value that has been deleted since. It will take it back.
            Verb::Get, Verb::GetBytes => array_intersect_key($arguments, $withValues),
            Verb::Add => array_diff_key($arguments, $withValues),
            Verb::Swap => $this->expectingMarks($arguments, $withValues),
            default => $arguments,
        };
    }

    /** @param array<Pair> $pairs */
    private function act(Request $request, array $pairs): Reply
    {
        if ($request->verb === Verb::Add) {
            $lasting = fn (mixed $value): Item => $this->codec->encode($value)->lasting($request->seconds);
            return $this->pairs->add(array_map($lasting, $request->arguments), $pairs);
        }
        if ($request->verb === Verb::Delete) {
            $this->pairs->deletePlain($request->arguments);
        }
        return ($this->onDigests)($request);
    }

    /**
     * @param array<array{Item, ?Item}> $swaps
     * @param array<Pair> $pairs
     * @return array<array{Item, ?Item}>
     */
    private function expectingMarks(array $swaps, array $pairs): array
    {
        foreach ($swaps as $key => [$expected, $replacement]) {
            $found = $pairs[$key]->digest ?? null;
            if ($found && $expected->version === null && $this->marks->without($found)->hasContentOf($expected)) {
                $swaps[$key] = [$found, $replacement];
            }
        }
        return $swaps;
    }
}
