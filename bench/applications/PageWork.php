<?php

declare(strict_types=1);

namespace CHash\Bench\Applications;

use Closure;

/** What every application's page does with its cache: 20 single reads and 2 writes. */
final class PageWork
{
    public const SECONDS = 3600;

    private const READS = 20;
    private const WRITES = 2;
    private const VALUE = [
        'id' => 8412733,
        'title' => 'A kettle of stainless steel',
        'price' => 24.5,
        'tags' => ['kitchen', 'steel', 'offer'],
    ];

    /**
     * @param Closure(string): mixed $read
     * @param Closure(string, mixed): mixed $write returns true if it stored the value
     * @return array{hits: int, writes: int} how many of each succeeded
     */
    public static function run(Closure $read, Closure $write): array
    {
        $done = ['hits' => 0, 'writes' => 0];
        for ($number = 0; $number < self::READS; $number++) {
            if ($read("product.$number") === self::VALUE) {
                $done['hits']++;
            } else {
                $write("product.$number", self::VALUE);
            }
        }
        for ($number = 0; $number < self::WRITES; $number++) {
            if ($write("seen.$number", self::VALUE) === true) {
                $done['writes']++;
            }
        }
        return $done;
    }
}
