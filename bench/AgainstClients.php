<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\ConsistentHash;
use RuntimeException;

/** ConsistentHash against the rings in PHP's memcached and Redis clients. */
final class AgainstClients
{
    public function runStandard(): void
    {
        $names = $this->present(['php-memcached, ketama', 'RedisArray']);
        if (!$names) {
            return;
        }
        $title = 'The standard layout against the faster of: ' . implode('; ', $names);
        Report::table($title, '', 'chash', 'Client', 'Faster', 'Goal');
        foreach ([10 => 40, 100 => 100] as $size => $goal) {
            $servers = Workload::servers($size);
            $clients = array_map(static fn (string $name) => Client::named($name, $servers), $names);
            $this->race("$size servers", static fn () => new ConsistentHash($servers), $clients, 4, $goal);
        }
    }

    public function runOwnLayouts(): void
    {
        $names = $this->present(array_keys(Client::all()));
        Report::table("Each client's own layout against that client", '', 'chash', 'Client', 'Faster', 'Goal');
        foreach ($names as $name) {
            foreach ([10 => 15, 100 => 25] as $size => $goal) {
                $servers = Workload::servers($size);
                $client = Client::named($name, $servers);
                $build = static fn () => new ConsistentHash($servers, ($client->layout)());
                [$ours, $theirs] = [$build(), ($client->build)()];
                foreach (Workload::keys() as $key) {
                    if ($ours->lookup($key) !== ($client->owner)($theirs, $key)) {
                        throw new RuntimeException("chash and $name disagree on $key");
                    }
                }
                $this->race("$name, $size servers", $build, [$client], $client->lookupGoal, $goal);
            }
        }
    }

    /** @param list<Client> $clients */
    private function race(string $what, \Closure $build, array $clients, float $lookupGoal, float $requestGoal): void
    {
        $keys = Workload::keys();
        $lookups = [Workload::lookups($build(), $keys)];
        $requests = [Workload::request($build)];
        foreach ($clients as $client) {
            $lookups[] = Workload::lookups(($client->build)(), $keys, $client->call);
            $requests[] = Workload::request($client->build, $client->call);
        }
        $times = Race::run($lookups, count($keys));
        Report::faster("lookup, $what", $times[0], min(INF, ...array_slice($times, 1)), $lookupGoal);
        $times = Race::run($requests);
        Report::faster("request, $what", $times[0], min(INF, ...array_slice($times, 1)), $requestGoal);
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
