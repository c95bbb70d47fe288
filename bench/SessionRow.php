<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Bench\Applications\Plain\SessionFront;

/** One set-up of our session handler, beside the native handler of its protocol. That always has one copy. */
final class SessionRow
{
    private const REQUESTS = 600;
    private const DELAYED_REQUESTS = 60;

    private readonly string $protocol;
    private readonly int $servers;

    /**
     * @param string $client `memcached`, `phpredis` or `Predis`
     * @param ?int $servers ours; by default as many as the native handler has
     * @param int $copies more than one come with failover
     */
    public function __construct(
        private readonly string $client,
        private readonly bool $isPersistent = true,
        ?int $servers = null,
        private readonly int $copies = 1,
        private readonly bool $hasForeignIds = false,
        private readonly bool $isStrict = false,
    ) {
        $this->protocol = $client === 'memcached' ? 'memcached' : 'redis';
        $this->servers = $servers ?? ServerGroup::stockCount($this->protocol);
    }

    public function name(bool $isDelayed): string
    {
        return implode(', ', array_filter([
            $isDelayed ? '2 ms' : 'loopback',
            $this->client,
            $this->servers === 1 ? '1 server' : "$this->servers servers",
            $this->copies === 1 ? '1 copy' : "$this->copies copies",
            $this->isPersistent ? 'persistent' : 'new connections',
            $this->isStrict ? 'strict mode' : null,
            $this->hasForeignIds ? 'foreign ids' : 'own ids',
        ]));
    }

    /** @return array{float, float} our time and the native handler's, in nanoseconds */
    public function time(bool $isDelayed): array
    {
        $ourServers = new ServerGroup($this->protocol, $this->servers, $isDelayed);
        $theirServers = ServerGroup::forStock($this->protocol, $isDelayed);
        $ours = new Site(SessionFront::class, ['chash' => $this->cache($ourServers)], []);
        $theirs = new Site(SessionFront::class, [], []);
        if ($this->hasForeignIds) {
            $ours->useForeignIds();
            $theirs->useForeignIds();
        }
        $settings = $theirServers->nativeSessions($this->isPersistent);
        $settings[] = 'session.use_strict_mode=' . (int) $this->isStrict;

        $costs = Visits::time($ours, $theirs, $isDelayed ? self::DELAYED_REQUESTS : self::REQUESTS, $settings);
        return [$costs[0]->wall, $costs[1]->wall];
    }

    /** @return array<string, mixed> for CacheFactory */
    private function cache(ServerGroup $servers): array
    {
        return [
            'protocol' => $this->protocol,
            'servers' => $servers->addresses,
            'arguments' => [
                'copies' => $this->copies,
                'failover' => $this->copies > 1,
                'persistentId' => $this->isPersistent ? 'sessions' : null,
                'options' => $this->protocol === 'redis' ? ['client' => strtolower($this->client)] : [],
            ],
        ];
    }
}
