<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\Backend\Reply;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Cache\Operation\Outcome;
use CHash\Cache\Operation\Read;
use CHash\Cache\Operation\Reading;
use CHash\Cache\Operation\Repair;
use CHash\Cache\Routing\Planner;
use CHash\Failover\Failover;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Most reads end at a key's first server, so this asks there with no plan. The rest go through the Attempt.
 *
 * @internal
 */
final class Reader
{
    public function __construct(
        private readonly Pool $pool,
        private readonly Planner $planner,
        private readonly KeySpace $space,
        private readonly ?Failover $failover,
        private readonly ?Alarm $alarm,
    ) {
    }

    public function get(string $key, mixed $default): mixed
    {
        $this->alarm?->reset();
        $server = $this->planner->firstServer($key, $this->failover?->beginCall());
        if ($server !== null) {
            $reply = $this->pool->get($server, $key);
            if ($reply->hits) {
                return $reply->hits[$key];
            }
            if ($this->planner->isSingle && $reply->isConfirmed()) {
                return $default;
            }
            $answers = $this->firstAnswer($server, $key, $reply);
        }
        $hits = $this->searchValues([$key => $answers ?? []]);
        return $hits ? $hits[$key] : $default;
    }

    /**
     * @param list<string> $keys
     * @return array<mixed> the hits, by key
     */
    public function getMany(array $keys): array
    {
        $this->alarm?->reset();
        [$groups, $others] = $this->planner->groupByFirstServer($keys, $this->failover?->beginCall());
        $pending = array_fill_keys(array_keys($others), []);
        $hits = [];
        foreach ($this->pool->read(Verb::Get, $groups)->byServer as $server => $reply) {
            $hits += $reply->hits;
            if (!$reply->isConfirmed() || !$this->planner->isSingle) {
                foreach (array_keys(array_diff_key($groups[$server], $reply->hits)) as $key) {
                    $pending[$key] = $this->firstAnswer((string) $server, (string) $key, $reply);
                }
            }
        }
        return $pending ? $hits + $this->searchValues($pending) : $hits;
    }

    public function find(Verb $verb, string $key, bool $trustsStandIns): Reading
    {
        $server = $this->planner->usualServers($key, $this->failover?->beginCall())[0] ?? null;
        $answers = [];
        if ($server !== null && $this->pool->health->isWell($server)) {
            $name = $this->space->nameOf($key);
            $reply = $verb === Verb::Get ? $this->pool->get($server, $name) : $this->pool->getBytes($server, $name);
            if ($reply->hits) {
                return new Reading(isPresent: true, value: $reply->hits[$name]);
            }
            if ($this->planner->isSingle && $reply->isConfirmed()) {
                return new Reading(isAbsent: true);
            }
            $answers = $this->firstAnswer($server, $name, $reply);
        }
        return $this->search($verb, [$key => $answers])->reading($key, $trustsStandIns);
    }

    /**
     * @param array<array<string, Status>> $answers as for search()
     * @return array<mixed> the hits, by key
     */
    private function searchValues(array $answers): array
    {
        $read = $this->search(Verb::Get, $answers);
        $this->alarm?->check($read->outcome(array_keys($answers)));
        return $read->hits;
    }

    /** @param array<array<string, Status>> $answers by key and location, what has been said so far */
    private function search(Verb $verb, array $answers): Read
    {
        $read = new Read($this->pool, new Repair($this->pool, $this->failover?->view), $verb, $answers);
        $attempt = new Attempt($this->pool, $this->failover, $this->planner->forKey(...));
        $attempt->run($read, array_keys($answers), hasLooked: true);
        return $read;
    }

    /** @return array<string, Status> */
    private function firstAnswer(string $server, string $key, Reply $reply): array
    {
        // Under failover, a server that has failed once may be worth asking again.
        return $reply->hasFailed && $this->failover ? [] : [(new Location($server, $key))->id => $reply->status($key)];
    }
}
