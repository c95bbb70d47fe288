<?php

/** @generate-class-entries */

namespace Flexihash;

class Exception extends \Exception
{
}

/** The methods have no return types, so that a subclass written for any version compiles. */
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

    /** @param int|float|string|null $replicas */
    public function __construct(?Hasher\HasherInterface $hasher = null, $replicas = null) {}

    /**
     * @param string|int $target
     * @param int|float|string $weight
     * @return static
     */
    public function addTarget($target, $weight = 1) {}

    /**
     * @param mixed $targets
     * @param int|float|string $weight
     * @return static
     * @phpstan-param iterable<string|int> $targets
     */
    public function addTargets($targets, $weight = 1) {}

    /**
     * @param string|int $target
     * @return static
     */
    public function removeTarget($target) {}

    /**
     * @return array
     * @phpstan-return list<string|int>
     */
    public function getAllTargets() {}

    /**
     * @param mixed $resource
     * @return string|int
     */
    public function lookup($resource) {}

    /**
     * @param mixed $resource
     * @param int $requestedCount
     * @return array
     * @phpstan-return list<string|int>
     */
    public function lookupList($resource, $requestedCount) {}

    public function __toString(): string {}
}
