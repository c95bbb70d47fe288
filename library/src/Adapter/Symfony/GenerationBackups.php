<?php

declare(strict_types=1);

namespace CHash\Adapter\Symfony;

use CHash\Cache\Operations;

/**
 * A pool's generation on two further servers. They count only if both answer and agree, so that reaching one of them
 * is enough to revoke them.
 *
 * Each is an ordinary key, whose name is chosen to fall on another server. Further copies of the generation's own key
 * would not do: a repair could copy an old one to the first place, and pruning would delete them.
 *
 * @internal
 */
final class GenerationBackups
{
    private const COUNT = 2;
    private const NAMES = 24;

    public function __construct(private readonly Operations $operations, private readonly string $ownKey)
    {
    }

    /**
     * The generation that all of them have, or null.
     *
     * An outage that has come and gone since they were written may have had only released hosts in it:
     *
     * 1. Such a host finds no generation on the stand-in, and starts one.
     * 2. It deletes a value, but only in that generation.
     * 3. The return deletes the generation's own key.
     */
    public function agreed(): ?string
    {
        $keys = $this->keys();
        $values = array_filter($this->operations->getMany($keys), is_string(...));
        $generation = explode(' ', (string) current($values))[0];
        $isHomeBack = $this->operations->hasLiveHome($this->ownKey);
        foreach ($values as $value) {
            if ($isHomeBack ? $value !== $this->value($generation) : !str_starts_with($value, "$generation ")) {
                return null;
            }
        }
        return $values && count($values) === count($keys) ? $generation : null;
    }

    /** Returns whether it had to write any. */
    public function bringTo(string $generation): bool
    {
        $keys = $this->keys();
        if (!$keys) {
            return false;
        }
        $value = $this->value($generation);
        $wrong = array_diff($keys, array_keys($this->operations->getMany($keys), $value, true));
        if ($wrong) {
            $this->operations->set(array_fill_keys($wrong, $value), null);
        }
        return (bool) $wrong;
    }

    /** Returns whether they have ceased to count. */
    public function revoke(): bool
    {
        // Hosts with another ring, as during a resize, have chosen other names.
        if ($this->operations->delete($this->names())) {
            return true;
        }
        foreach ($this->keys() as $key) {
            if ($this->operations->delete([$key])) {
                return true;
            }
        }
        return false;
    }

    private function value(string $generation): string
    {
        return "$generation {$this->operations->lastOutageOf($this->ownKey)}";
    }

    /** @return list<string> fewer than two if the ring has too few servers */
    private function keys(): array
    {
        $wanted = min(self::COUNT, count($this->operations->placement()->ring->getServers()) - 1);
        $used = [$this->operations->ownerOf($this->ownKey)];
        $keys = [];
        for ($number = 1; $number <= self::NAMES && count($keys) < $wanted; $number++) {
            $name = $this->name($number);
            $server = $this->operations->ownerOf($name);
            if (!in_array($server, $used, true)) {
                $used[] = $server;
                $keys[] = $name;
            }
        }
        return $keys;
    }

    /** @return list<string> */
    private function names(): array
    {
        return array_map($this->name(...), range(1, self::NAMES));
    }

    private function name(int $number): string
    {
        return "$this->ownKey@$number";
    }
}
