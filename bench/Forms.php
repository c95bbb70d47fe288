<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Adapter\Laravel\ServiceProvider;
use CHash\Cache\Operations;
use CHash\ConsistentHash;
use CHash\Layout;
use Illuminate\Cache\MemcachedConnector;
use Illuminate\Cache\MemcachedStore;
use ReflectionProperty;
use SplObjectStorage;

/** The ways to give a fleet other than a plain array, against php-memcached with a persistent id. */
final class Forms
{
    public static function run(): void
    {
        if (!extension_loaded('memcached') || !Servers::loadFrameworks()) {
            Report::absent('php-memcached or Laravel', 'run scripts/bench');
            return;
        }
        Report::table('A later request against php-memcached with a persistent id', '', 'chash', 'Client', 'Faster');
        array_map(self::againstPersistent(...), Workload::FLEETS);
        array_map(self::laravel(...), Workload::FLEETS);
        Report::table('`addServer` in a loop against as many calls that do nothing', '', 'Takes', 'Empty', 'Ratio');
        foreach ([100, 1000] as $size) {
            $names = Workload::servers($size);
            $empty = static function () use ($names): void {
                $storage = new SplObjectStorage();
                foreach ($names as $name) {
                    $storage->valid();
                }
            };
            $loop = static fn () => self::oneByOne($names)->lookup('key');
            Report::within(number_format($size) . ' servers', ...Timing::run([$loop, $empty]));
        }
    }

    private static function againstPersistent(int $size): void
    {
        $names = Workload::servers($size);
        $client = Client::named('php-memcached, persistent', $names);
        $list = implode(',', $names);
        $times = Timing::run([
            '`fromString`' => Workload::request(static fn () => ConsistentHash::fromString($list)),
            '`fromRows` with zones, under `rendezvous`' => Workload::request(
                static fn (array $rows) => ConsistentHash::fromRows($rows, Layout::rendezvous()),
                self::rows($names),
            ),
            '`addServer` in a loop' => Workload::request(self::oneByOne(...), $names),
            'theirs' => Workload::request($client->build, $client->servers, $client->call),
        ]);
        foreach (array_slice($times, 0, -1) as $form => $time) {
            Report::faster("$form, $size servers", $time, $times['theirs']);
        }
    }

    /** Neither side connects: each makes its store from the entry, and finds one key's server. */
    private static function laravel(int $size): void
    {
        $entry = [
            'driver' => 'chash',
            'persistent_id' => "laravel $size",
            'servers' => self::rows(Workload::servers($size)),
        ];
        $planner = new ReflectionProperty(Operations::class, 'planner');
        $ours = static fn () => $planner
            ->getValue(ServiceProvider::store($entry, 'app:')->getCache()->operations)
            ->firstServer('app:key', null);
        $theirs = static function () use ($entry): void {
            $client = (new MemcachedConnector())->connect($entry['servers'], $entry['persistent_id']);
            (new MemcachedStore($client, 'app:'))->getMemcached()->getServerByKey('app:key');
        };
        Report::faster("Laravel's store against its stock driver, $size servers", ...Timing::run([$ours, $theirs]));
    }

    /** @param list<string> $names */
    private static function oneByOne(array $names): ConsistentHash
    {
        $ring = new ConsistentHash();
        foreach ($names as $name) {
            $ring->addServer($name);
        }
        return $ring;
    }

    /**
     * Compiled from source, as a configuration file is.
     *
     * @param list<string> $names
     * @return list<array<string, mixed>>
     */
    private static function rows(array $names): array
    {
        $rows = [];
        foreach (Workload::rows($names) as $index => [$host, $port, $weight]) {
            $rows[] = ['host' => $host, 'port' => $port, 'weight' => $weight, 'zone' => 'zone-' . $index % 3];
        }
        return eval('return ' . var_export($rows, true) . ';');
    }
}
