<?php

declare(strict_types=1);

namespace CHash\Pool;

use CHash\Backend\Clock;

/**
 * Which servers are being skipped, and when one is due for a probe. A server that is well has no entry.
 *
 * @internal
 * @phpstan-type Entry array{failedAt: float, retryAt: float, probes: int}
 */
final class Health
{
    private const FIRST_WAIT = 1.0;
    private const LONGEST_WAIT = 10.0;
    /** Most probes are brief, so that a request hardly notices one. The others let a slow server return. */
    public const BRIEF = 0.1;
    private const FULL_PROBE_EVERY = 4;

    /** While this is false, every server is well. */
    public bool $mayHaveFailures;

    /** @param bool $isShared whether others write to that memory too */
    public function __construct(private readonly Clock $clock, private readonly HostMemory $memory, bool $isShared)
    {
        $this->mayHaveFailures = $isShared;
    }

    public function isWell(string $server): bool
    {
        return !$this->mayHaveFailures || $this->memory->fetch("out $server") === false;
    }

    /** Returns whether this is news. */
    public function fail(string $server): bool
    {
        $this->mayHaveFailures = true;
        $now = $this->clock->now();
        $entry = ['failedAt' => $now, 'retryAt' => $now + self::FIRST_WAIT, 'probes' => 0];
        return $this->memory->add("out $server", $entry);
    }

    /** When the server's next probe is due; never, if it is well. */
    public function probeTime(string $server): float
    {
        return $this->entry($server)['retryAt'] ?? INF;
    }

    /**
     * If the wait is over, one caller gets to probe. The next wait starts at once, so a failed probe needs no report.
     *
     * @return ?float the share of the timeout that the probe may take
     */
    public function claimProbe(string $server): ?float
    {
        $entry = $this->entry($server);
        $now = $this->clock->now();
        if (!$entry || $now < $entry['retryAt'] || !$this->memory->claim("probe $server", $now, self::FIRST_WAIT / 2)) {
            return null;
        }
        $probes = ++$entry['probes'];
        // The clock's last digits are random enough, and they leave the application's generator alone.
        $jitter = 1 - 200 * abs(fmod($now, 0.001));
        $entry['retryAt'] = $now + min(self::LONGEST_WAIT, self::FIRST_WAIT * 2 ** $probes) * $jitter;
        $this->memory->store("out $server", $entry);
        return $probes % self::FULL_PROBE_EVERY === 0 ? 1.0 : self::BRIEF;
    }

    /** Returns how many seconds it was skipped, or null if it was well. */
    public function recover(string $server): ?float
    {
        $entry = $this->entry($server);
        $this->memory->delete("out $server");
        return $entry ? $this->clock->now() - $entry['failedAt'] : null;
    }

    /** @return ?Entry */
    private function entry(string $server): ?array
    {
        return $this->memory->fetch("out $server") ?: null;
    }
}
