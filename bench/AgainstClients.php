<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\ConsistentHash;
use CHash\Layout;
use Closure;
use RuntimeException;

/** ConsistentHash against the placement in PHP's memcached and Redis clients. */
final class AgainstClients
{
    public function runStandard(): void
    {
        $names = $this->present(['php-memcached, ketama', 'RedisArray']);
        Report::table("The standard layout against the clients' rings", '', 'chash', 'Client', 'Faster');
        foreach ($names as $name) {
            foreach (Workload::FLEETS as $size) {
                $servers = Workload::servers($size);
                $build = static fn () => new ConsistentHash($servers);
                $this->compare("$name, $size servers", $build, Client::named($name, $servers));
            }
        }
    }

    /** With a persistent id, php-memcached builds its ring once for each worker. We build ours in every request. */
    public function runPersistent(): void
    {
        if (!$this->present(['php-memcached, ketama'])) {
            return;
        }
        Report::table('A request against php-memcached, ketama, with a persistent id', '', 'chash', 'Client', 'Faster');
        foreach (['rendezvous', 'standard', 'memcached'] as $layout) {
            foreach (Workload::FLEETS as $size) {
                $servers = Workload::servers($size);
                $client = Client::named('php-memcached, persistent', $servers);
                $build = match ($layout) {
                    'rendezvous' => static fn () => new ConsistentHash($servers, Layout::rendezvous()),
                    'standard' => static fn () => new ConsistentHash($servers),
                    'memcached' => static fn () => new ConsistentHash($servers, Layout::memcached()),
                };
                $times = Timing::run([Workload::request($build), Workload::request($client->build, $client->call)]);
                Report::faster("`$layout`, $size servers", ...$times);
            }
        }
    }

    public function runOwnLayouts(): void
    {
        $names = $this->present(array_keys(Client::all()));
        Report::table("Each client's own layout against that client", '', 'chash', 'Client', 'Faster');
        foreach ($names as $name) {
            foreach (Workload::FLEETS as $size) {
                $servers = Workload::servers($size);
                $client = Client::named($name, $servers);
                $build = static fn () => new ConsistentHash($servers, ($client->layout)());
                [$ours, $theirs] = [$build(), ($client->build)()];
                foreach (Workload::keys() as $key) {
                    if ($ours->lookup($key) !== ($client->owner)($theirs, $key)) {
                        throw new RuntimeException("chash and $name disagree on $key");
                    }
                }
                $this->compare("$name, $size servers", $build, $client);
            }
        }
    }

    private function compare(string $what, Closure $build, Client $client): void
    {
        $keys = Workload::keys();
        $lookups = [Workload::lookups($build(), $keys), Workload::lookups(($client->build)(), $keys, $client->call)];
        Report::faster("lookup, $what", ...Timing::run($lookups, count($keys)));
        $requests = [Workload::request($build), Workload::request($client->build, $client->call)];
        Report::faster("request, $what", ...Timing::run($requests));
    }

    /**
     * @param list<string> $names
     * @return list<string>
     */
    private function present(array $names): array
    {
        $absent = array_filter(array_intersect_key(Client::all(), array_flip($names)));
        foreach ($absent as $name => $package) {
            Report::absent($name, "install $package");
        }
        return array_values(array_diff($names, array_keys($absent)));
    }
}
