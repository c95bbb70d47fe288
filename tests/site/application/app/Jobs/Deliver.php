<?php

namespace App\Jobs;

use Illuminate\Contracts\Queue\ShouldBeUnique;
use Illuminate\Contracts\Queue\ShouldQueue;
use Illuminate\Foundation\Queue\Queueable;

/** A unique job is dropped in silence if its lock cannot be had. */
final class Deliver implements ShouldQueue, ShouldBeUnique
{
    use Queueable;

    public function __construct(public string $uniqueId)
    {
    }

    public function handle(): void
    {
        file_put_contents(base_path('../jobs'), "$this->uniqueId\n", FILE_APPEND | LOCK_EX);
    }
}
