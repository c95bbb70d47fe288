<?php

declare(strict_types=1);

namespace CHash\Adapter;

use CHash\Backend\Redis\Mover;
use CHash\Backend\ServerFailure;
use CHash\Exception;
use Closure;

/**
 * Moves each key before its first command. A key never moves back, so the latest are remembered, to save the trip.
 *
 * @internal
 */
final class MovedKeys
{
    private const MOST = 10_000;

    /** @var array<true> */
    private array $moved = [];

    /**
     * @param string $name the whole key, as the servers have it
     * @param Closure(): Mover $mover
     */
    public function ensure(string $source, int $database, string $name, Closure $mover): void
    {
        $id = "$database $name";
        if (isset($this->moved[$id])) {
            return;
        }
        try {
            $mover()->move([$name]);
        } catch (ServerFailure $failure) {
            throw new Exception("A key could not be moved from server \"$source\": {$failure->getMessage()}");
        }
        $this->moved = count($this->moved) < self::MOST ? $this->moved : [];
        $this->moved[$id] = true;
    }
}
