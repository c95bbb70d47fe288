<?php

/** @generate-class-entries */

namespace Flexihash;

/**
 * The parameter types are those of version 4, and are enforced only where that is installed. With
 * them and no return types, a subclass written for any version compiles.
 */
class Flexihash
{
    /** @var mixed */
    private $replicas = 64;

    /** @var mixed */
    private $hasher = null;

    /** @var int */
    private $targetCount = 0;

    /** @var array */
    private $positionToTarget = [];

    /** @var array */
    private $targetToPositions = [];

    /** @var bool */
    private $positionToTargetSorted = false;

    /** @var array */
    private $sortedPositions = [];

    /** @var int */
    private $positionCount = 0;

    public function __construct(?Hasher\HasherInterface $hasher = null, ?int $replicas = null) {}

    /** @return static */
    public function addTarget(string $target, int|float $weight = 1) {}

    /**
     * @return static
     * @phpstan-param array<string> $targets
     */
    public function addTargets(array $targets, int|float $weight = 1) {}

    /** @return static */
    public function removeTarget(string $target) {}

    /**
     * @return array
     * @phpstan-return list<string|int>
     */
    public function getAllTargets() {}

    /** @return string */
    public function lookup(string $resource) {}

    /**
     * @return array
     * @phpstan-return list<string>
     */
    public function lookupList(string $resource, int $requestedCount) {}

    public function __toString(): string {}
}
