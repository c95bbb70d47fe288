<?php

/** Flexihash 4's behaviour in plain PHP: typed, with a list of the positions that it last sorted. */

declare(strict_types=1);

namespace Flexihash\Hasher {

    interface HasherInterface
    {
        public function hash(string $string): int|float;
    }

    class Crc32Hasher implements HasherInterface
    {
        public function hash(string $string): int
        {
            return unpack('N', hash('crc32b', $string, true))[1];
        }
    }

    class Md5Hasher implements HasherInterface
    {
        public function hash(string $string): int|float
        {
            return unpack('N', md5($string, true))[1];
        }
    }
}

namespace Flexihash {

    class Exception extends \Exception
    {
    }

    class Flexihash
    {
        private int $replicas = 64;
        private Hasher\HasherInterface $hasher;
        private int $targetCount = 0;
        private array $positionToTarget = [];
        private array $targetToPositions = [];
        private bool $positionToTargetSorted = false;
        private array $sortedPositions = [];
        private int $positionCount = 0;

        public function __construct(?Hasher\HasherInterface $hasher = null, ?int $replicas = null)
        {
            [$this->hasher, $this->replicas] = [$hasher ?? new Hasher\Crc32Hasher(), $replicas ?: $this->replicas];
        }

        public function addTarget(string $target, int|float $weight = 1): static
        {
            array_key_exists($target, $this->targetToPositions) && throw new Exception(
                "Target '$target' already exists."
            );
            $this->targetToPositions[$target] = [];
            for ($number = 0, $points = round($this->replicas * $weight); $number < $points; $number++) {
                $hash = $this->hasher->hash("$target$number");
                [$this->positionToTarget[$hash], $this->targetToPositions[$target][]] = [$target, $hash];
            }
            return $this->changed(1);
        }

        public function addTargets(array $targets, int|float $weight = 1): static
        {
            array_map(fn ($each) => $this->addTarget($each, $weight), $targets);
            return $this;
        }

        public function removeTarget(string $target): static
        {
            $own = $this->targetToPositions[$target] ?? throw new Exception("Target '$target' does not exist.");
            $this->positionToTarget = array_diff_key($this->positionToTarget, array_flip(array_map(intval(...), $own)));
            $this->targetToPositions = array_diff_key($this->targetToPositions, [$target => true]);
            return $this->changed(-1);
        }

        public function getAllTargets(): array
        {
            return array_keys($this->targetToPositions);
        }

        public function lookup(string $resource): string
        {
            return ($this->lookupList($resource, 1) ?: throw new Exception('No targets exist'))[0];
        }

        public function lookupList(string $resource, int $requestedCount): array
        {
            $requestedCount > 0 || throw new Exception('Invalid count requested');
            if (!$this->positionToTarget || $this->targetCount === 1) {
                return [...array_unique($this->positionToTarget)];
            }
            $hash = $this->hasher->hash($resource);
            if (!$this->positionToTargetSorted) {
                $this->positionToTargetSorted = ksort($this->positionToTarget);
                $this->positionCount = count($this->sortedPositions = array_keys($this->positionToTarget));
            }
            $searched = array_slice($this->sortedPositions, 0, $this->positionCount);
            $walk = [...array_filter($searched, fn ($position) => $position > $hash), ...$searched];
            $list = array_unique(array_map(fn ($position) => $this->positionToTarget[$position], $walk));
            return array_slice(
                $list,
                0,
                $this->targetCount > 0 ? min($requestedCount, $this->targetCount) : $requestedCount,
            );
        }

        public function __toString(): string
        {
            return static::class . '{targets:[' . implode(',', $this->getAllTargets()) . ']}';
        }

        private function changed(int $targets): static
        {
            [$this->targetCount, $this->positionToTargetSorted] = [$this->targetCount + $targets, false];
            return $this;
        }
    }
}
