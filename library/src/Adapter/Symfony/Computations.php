<?php

declare(strict_types=1);

namespace CHash\Adapter\Symfony;

use Symfony\Contracts\Cache\ItemInterface;

/**
 * A pool's computations that hold a lease, by their item's id. After a callback, Symfony saves the item, or deletes it
 * if it has expired, unless the callback has said not to. Each of those ends the lease.
 *
 * @internal
 */
final class Computations
{
    /** @var array<Computation> */
    private array $running = [];

    /** @var array<Computation> those whose callback has returned a value to save */
    private array $finished = [];

    public function run(
        string $id,
        Computation $computation,
        callable $callback,
        ItemInterface $item,
        bool &$save,
    ): mixed {
        $this->running[$id] = $computation;
        try {
            $value = $callback($item, $save);
            if ($save && $this->isRunning($id)) {
                $this->finished[$id] = $computation;
            }
            return $value;
        } finally {
            unset($this->running[$id]);
            isset($this->finished[$id]) || $computation->lease->giveBack();
        }
    }

    /**
     * A callback that saves its own key gives up its lease, and its result is then saved like any other.
     *
     * @param array<mixed> $values by id
     * @return array<bool> by id, whether each has worked that is a computation's result
     */
    public function save(array $values, ?int $seconds): array
    {
        $this->running = array_diff_key($this->running, $values);
        $results = [];
        try {
            foreach (array_intersect_key($this->finished, $values) as $id => $computation) {
                $results[$id] = $computation->save($values[$id], $seconds);
            }
        } finally {
            $this->end(array_keys($values));
        }
        return $results;
    }

    /** @param array<int|string> $ids */
    public function end(array $ids): void
    {
        foreach (array_intersect_key($this->finished, array_flip($ids)) as $id => $computation) {
            unset($this->finished[$id]);
            $computation->lease->giveBack();
        }
    }

    private function isRunning(string $id): bool
    {
        return isset($this->running[$id]);
    }
}
