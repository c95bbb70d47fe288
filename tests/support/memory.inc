<?php

/** Loads the servers in memory. */

foreach (['ManualClock', 'MemoryServer', 'MemoryBackend', 'MemoryConnector'] as $class) {
    require_once __DIR__ . "/memory/$class.php";
}
