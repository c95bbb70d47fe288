<?php

use Illuminate\Support\Carbon;
use Illuminate\Support\Facades\Schedule;

// The check has a minute pass every few seconds.
if ($minute = (int) getenv('MINUTE')) {
    Carbon::setTestNow(Carbon::today()->addMinutes($minute));
}

foreach (range(1, 6) as $task) {
    Schedule::call(fn () => file_put_contents(base_path('../tasks'), "$minute-$task\n", FILE_APPEND | LOCK_EX))
        ->name("task $task")
        ->everyMinute()
        ->onOneServer();
}
