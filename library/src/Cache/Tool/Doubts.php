<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use CHash\Cache\Routing\Rings;

/**
 * Whether the keys that seem misplaced are live ones, under an option that the operator has forgotten.
 *
 * @internal
 */
final class Doubts
{
    private readonly ForgottenSessions $sessions;
    private readonly ?ForgottenCopies $copies;
    private ?SuspectedPrefixes $suspects = null;

    public function __construct(
        Rings $rings,
        private readonly Scope $scope,
        private readonly Destinations $destinations,
        bool $doubtsCopies,
    ) {
        $this->sessions = new ForgottenSessions($destinations->isHome(...));
        $this->copies = $doubtsCopies ? new ForgottenCopies($rings->unmarked()) : null;
    }

    /** @param list<int|string> $names */
    public function observe(string $server, array $names): void
    {
        $misplaced = $this->destinations->of($server, $names)[1];
        $this->sessions->observe($server, $misplaced);
        $this->copies?->observe($server, count($names) - count($misplaced), $this->scope->keysOf($misplaced));
    }

    /** Comes after all servers have been observed. If it is true, they must be observed again. */
    public function suspectsSessions(): bool
    {
        return (bool) $this->sessions->possiblePrefixes();
    }

    /** @param list<int|string> $names */
    public function observeAgain(string $server, array $names): void
    {
        $isHome = $this->destinations->isHome(...);
        $this->suspects ??= new SuspectedPrefixes($this->sessions->possiblePrefixes(), $isHome);
        $misplaced = $this->destinations->of($server, $names)[1];
        $this->suspects->observe($server, array_diff(array_map(strval(...), $names), $misplaced), $misplaced);
    }

    /** The message for the operator, if there is a doubt. Less is needed to stop a prune. */
    public function conclude(bool $prunes): ?string
    {
        $prefix = in_array('', $this->scope->sessionPrefixes, true) ? null : $this->forgottenPrefix($prunes);
        if ($prefix !== null) {
            return "the keys that start with \"$prefix\" are placed without that; pass --session-prefix "
                . escapeshellarg($prefix) . " if they are sessions, or --prefix if it is in the cache's options; "
                . 'if they belong to another cache, name its prefix with --other-prefix';
        }
        $copies = number_format((int) $this->copies?->count());
        return $copies === '0'
            ? null
            : "$copies keys lie where a second copy would; pass the application's --copies, even if that is 1, "
                . 'and check the layout';
    }

    /**
     * @param list<string> $misplaced
     * @return list<string>
     */
    public function withoutPossibleSessions(string $server, array $misplaced): array
    {
        return $this->suspects?->unexplainedAmong($server, $misplaced) ?? $misplaced;
    }

    private function forgottenPrefix(bool $prunes): ?string
    {
        foreach ($this->sessions->possiblePrefixes() as $prefix) {
            $stands = !$this->suspects?->seemsRefuted($prefix);
            $isDoubt = $this->sessions->isCertain($prefix)
                ? $stands || $prunes || $this->sessions->explainsNearlyAll($prefix)
                : $stands && $this->suspects?->wouldBeCopied($prefix) && $this->isProbable($prefix);
            if ($isDoubt) {
                return $prefix;
            }
        }
        return null;
    }

    /** Any name has many prefixes, so one that no random ids follow must fit the placed keys too. */
    private function isProbable(string $prefix): bool
    {
        $isPlausible = $this->sessions->hasRandomIds($prefix) || $this->suspects?->fitsAllPlaced($prefix);
        return $isPlausible && $this->sessions->beatsItsRivals($prefix);
    }
}
