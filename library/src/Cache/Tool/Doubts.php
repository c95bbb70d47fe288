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
    /** @var list<string> */
    private array $possiblePrefixes = [];

    public function __construct(
        Rings $rings,
        private readonly Scope $scope,
        private readonly Destinations $destinations,
        bool $doubtsCopies,
    ) {
        $this->sessions = new ForgottenSessions($destinations->isHome(...));
        $this->copies = $doubtsCopies ? new ForgottenCopies($rings->unmarked()) : null;
    }

    /**
     * @param int $count how many names there were
     * @param list<string> $misplaced some of them
     */
    public function observe(string $server, int $count, array $misplaced): void
    {
        $this->sessions->observe($server, $misplaced);
        $this->copies?->observe($server, $count - count($misplaced), $this->scope->keysOf($misplaced));
    }

    /** Comes after all servers have been observed. It gives the message for the operator, if there is a doubt. */
    public function conclude(): ?string
    {
        $this->possiblePrefixes = $this->sessions->possiblePrefixes();
        $prefix = in_array('', $this->scope->sessionPrefixes, true) ? null : $this->sessions->certainPrefix();
        if ($prefix !== null) {
            return "the keys that start with \"$prefix\" are placed without that; pass --session-prefix "
                . escapeshellarg($prefix) . " if they are sessions, or --prefix if it is in the cache's options";
        }
        $copies = number_format((int) $this->copies?->count());
        return $copies === '0'
            ? null
            : "$copies keys lie where a second copy would; pass the application's --copies, even if that is 1, "
                . 'and check the layout';
    }

    /** Whether some keys may be sessions, but more keys would be needed to tell. */
    public function areUnsettled(): bool
    {
        return $this->possiblePrefixes && $this->sessions->certainPrefix() === null;
    }

    /**
     * A copy of such a key would lie where no logout deletes it.
     *
     * @param list<int|string> $names
     * @return list<int|string>
     */
    public function withoutPossibleSessions(string $server, array $names): array
    {
        foreach ($this->possiblePrefixes as $prefix) {
            $isOther = fn (int|string $name): bool => !str_starts_with("$name", $prefix)
                || !$this->destinations->isHome($server, substr("$name", strlen($prefix)));
            $names = array_filter($names, $isOther);
        }
        return array_values($names);
    }
}
