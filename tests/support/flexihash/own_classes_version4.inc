<?php

/** More hashers and subclasses of programs.inc, which compile only against version 4. */

class OwnHasher extends Positions implements AnyHasher
{
    public const KINDS = [...NumberHasher::KINDS, 'throwing'];

    public function hash(string $string): int|float
    {
        return $this->of($string);
    }
}

class Typed extends Ring
{
    public function __construct(?Flexihash\Hasher\HasherInterface $hasher = null, ?int $replicas = null)
    {
        parent::__construct($hasher, $replicas);
    }

    public function addTarget(string $target, int|float $weight = 1): static
    {
        return parent::addTarget($target, $weight * 2);
    }

    public function addTargets(array $targets, int|float $weight = 1): static
    {
        return parent::addTargets(array_reverse($targets), $weight);
    }

    public function removeTarget(string $target): static
    {
        return parent::removeTarget($target);
    }

    public function lookup(string $resource): string
    {
        return strrev(parent::lookup($resource));
    }

    public function lookupList(string $resource, int $requestedCount): array
    {
        return parent::lookupList("-$resource", $requestedCount);
    }
}
