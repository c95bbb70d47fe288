<?php

/** Loads the package, or the copy with a planted fault that CHASH_AUTOLOAD names, and the servers in memory. */

require_once __DIR__ . '/../harness.inc';
require_once getenv('CHASH_AUTOLOAD') ?: ROOT . '/examples/autoload.php';
require_once __DIR__ . '/../memory.inc';

collectCyclesAtExit();
