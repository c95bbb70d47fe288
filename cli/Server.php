<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\ConsistentHash;

/** One server, apart from any layout. */
final class Server
{
    public const THIRD_FIELD_IS_WEIGHT = 'the third field of host:port:number is read as a weight, not as a database';

    /** @param int $line where a file names it; 0 if that is not known */
    public function __construct(
        public readonly string $name,
        public readonly float $weight = 1.0,
        public readonly ?string $zone = null,
        public readonly bool $down = false,
        public readonly int $line = 0,
    ) {
    }

    /** @return list<self> */
    public static function allOf(ConsistentHash $ring, int $line = 0): array
    {
        return array_map(
            static fn (string $name): self
                => new self($name, $ring->getWeight($name), $ring->getZone($name), $ring->isDown($name), $line),
            $ring->getServers(),
        );
    }

    public function renamed(string $name): self
    {
        return new self($name, $this->weight, $this->zone, $this->down, $this->line);
    }

    public function masked(): self
    {
        $zone = $this->zone === null ? null : Secrets::mask($this->zone);
        return new self(Secrets::mask($this->name), $this->weight, $zone, $this->down, $this->line);
    }

    public function addTo(ConsistentHash $ring): void
    {
        $ring->addServer($this->name, $this->weight);
        if ($this->zone !== null) {
            $ring->setZone($this->name, $this->zone);
        }
        if ($this->down) {
            $ring->markDown($this->name);
        }
    }

    /** What addTo() does, as method calls in PHP. */
    public function calls(): string
    {
        $name = Expression::literal($this->name);
        $weight = $this->weight === 1.0 ? '' : ', ' . preg_replace('/\.0$/', '', var_export($this->weight, true));
        return "->addServer($name$weight)"
            . ($this->zone === null ? '' : "->setZone($name, " . Expression::literal($this->zone) . ')')
            . ($this->down ? "->markDown($name)" : '');
    }
}
