<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\ConsistentHash;
use CHash\Layout;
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
                $client = Client::named($name, Workload::servers($size));
                $ours = static fn (array $servers) => new ConsistentHash($servers);
                Comparison::print("$name, $size servers", $client->servers, $ours, $client->build, $client->call);
            }
        }
    }

    /** With a persistent id, php-memcached builds its ring once for each worker, and never reads the servers again. */
    public function runPersistent(): void
    {
        if (!$this->present(['php-memcached, ketama'])) {
            return;
        }
        Report::table('A later request against php-memcached with a persistent id', '', 'chash', 'Client', 'Faster');
        $builds = [
            'memcached' => static fn (array $servers) => new ConsistentHash($servers, Layout::memcached()),
            'standard' => static fn (array $servers) => new ConsistentHash($servers),
            'rendezvous' => static fn (array $servers) => new ConsistentHash($servers, Layout::rendezvous()),
        ];
        foreach ($builds as $layout => $build) {
            foreach (Workload::FLEETS as $size) {
                $names = Workload::servers($size);
                $client = Client::named('php-memcached, persistent', $names);
                $times = Timing::run([
                    Workload::request($build, $names),
                    Workload::request($build, $client->servers),
                    Workload::request($client->build, $client->servers, $client->call),
                ]);
                Report::faster("`$layout` from names, $size servers", $times[0], $times[2]);
                Report::faster("`$layout` from rows, $size servers", $times[1], $times[2]);
            }
        }
    }

    public function runOwnLayouts(): void
    {
        $names = $this->present(array_keys(Client::all()));
        Report::table("Each client's own layout against that client", '', 'chash', 'Client', 'Faster');
        foreach ($names as $name) {
            foreach (Workload::FLEETS as $size) {
                $client = Client::named($name, Workload::servers($size));
                [$ours, $theirs] = [($client->ours)($client->servers), ($client->build)($client->servers)];
                foreach (Workload::keys() as $key) {
                    if ($ours->lookup($key) !== ($client->owner)($theirs, $key)) {
                        throw new RuntimeException("chash and $name disagree on $key");
                    }
                }
                $what = "$name, $size servers";
                Comparison::print($what, $client->servers, $client->ours, $client->build, $client->call);
            }
        }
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
