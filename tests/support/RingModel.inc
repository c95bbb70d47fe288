<?php

/** The placement rules in plain PHP, as slow and as literal as they can be. */
final class RingModel
{
    /** Each is [name, weight, down], under 'x' and the name, so that no name becomes an int. */
    private array $servers = [];
    /** position => names, the holder first */
    private array $points = [];

    /**
     * @param Closure $positions gives the positions for a name and a weight
     * @param string $oddity 'time33', 'byteSum' or 'modulo', for their special rules
     */
    public function __construct(
        private Closure $hash,
        private Closure $positions,
        private string $search = 'AtOrAfter',
        private string $collision = 'Share',
        private string $oddity = '',
    ) {
    }

    public static function standard($replicas)
    {
        $times = fn ($a, $b) => ($a * ($b & 0xffff) + (($a * ($b >> 16) & 0xffff) << 16)) & 0xffffffff;
        $mix = function ($x) use ($times) {
            $x = $times($x ^ $x >> 16, 0x85ebca6b);
            $x = $times($x ^ $x >> 13, 0xc2b2ae35);
            return $x ^ $x >> 16;
        };
        return new self(
            fn ($key) => unpack('N', hash('xxh3', $key, true))[1],
            function ($name, $weight) use ($replicas, $mix) {
                [1 => $b, 2 => $a] = unpack('N2', hash('xxh3', $name, true));
                return array_map(
                    fn ($i) => $mix($mix($a + $i & 0xffffffff) ^ $b),
                    self::numbers($replicas, $weight, 1),
                );
            },
        );
    }

    public static function ring(Closure $hash, $replicas, $label, $search, $collision, $oddity = '', $least = 1)
    {
        $positions = fn ($name, $weight) => array_map(
            fn ($i) => $hash(strtr($label, ['{server}' => $name, '{i}' => $i])),
            self::numbers($replicas, $weight, $least),
        );
        return new self($hash, $positions, $search, $collision, $oddity);
    }

    public function addServer($name, $weight)
    {
        $present = $this->servers["x$name"] ?? null;
        if ($present && $present[1] == $weight) {
            return;
        }
        if ($present) {
            $this->clear($name, $present[1]);
            if ($this->collision !== 'Share') {
                unset($this->servers["x$name"]);
            }
        }
        $this->servers["x$name"] = [$name, $weight, $present[2] ?? false];
        foreach (($this->positions)($name, $weight) as $position) {
            $holders = $this->points[$position] ?? [];
            $this->points[$position] = match ($this->collision) {
                'Share' => [...$holders, $name],
                'Replace' => [$name],
                'Keep' => $holders ?: [$name],
            };
            usort($this->points[$position], strcmp(...));
        }
        ksort($this->points);
    }

    public function removeServer($name)
    {
        if (isset($this->servers["x$name"])) {
            $this->clear($name, $this->servers["x$name"][1]);
            unset($this->servers["x$name"]);
        }
    }

    public function mark($name, $down)
    {
        $this->servers["x$name"][2] = $down;
    }

    public function getServers()
    {
        return array_column($this->servers, 0);
    }

    public function lookupList($key, $count)
    {
        $list = [];
        foreach ($this->walk(($this->hash)((string) $key)) as $name) {
            if (count($list) < $count && !$this->servers["x$name"][2] && !in_array($name, $list, true)) {
                $list[] = $name;
            }
        }
        return $list;
    }

    private static function numbers($replicas, $weight, $least)
    {
        $count = max((int) floor($replicas * $weight + 0.5), $weight > 0 ? $least : 0);
        return $count ? range(0, $count - 1) : [];
    }

    private function clear($name, $weight)
    {
        foreach (($this->positions)($name, $weight) as $position) {
            $others = array_filter($this->points[$position] ?? [], fn ($holder) => $holder !== $name);
            $this->points[$position] = $this->collision === 'Share' ? $others : [];
        }
        $this->points = array_filter($this->points);
    }

    private function walk($hash)
    {
        if ($this->oddity === 'modulo') {
            $names = $this->getServers();
            return $names ? [...array_slice($names, $hash % count($names)), ...$names] : [];
        }
        $points = str_contains($this->search, 'After') ? $this->points : array_reverse($this->points, true);
        if ($this->oddity === 'byteSum' && $points && $hash < array_key_last($points)) {
            $names = array_merge(...$points);
            usort($names, strcmp(...));
            $hash = array_search([$names[0]], $points, true);
        }
        $highest = $this->oddity === 'time33' ? array_key_first($points) : null;
        $ahead = array_filter($points, fn ($position) => match ($this->search) {
            'AtOrAfter' => $position >= $hash,
            'After' => $position > $hash,
            'AtOrBefore' => $position <= $hash,
            'Before' => $position < $hash || $hash === $highest,
        }, ARRAY_FILTER_USE_KEY);
        return array_merge(...$ahead, ...$points);
    }
}
