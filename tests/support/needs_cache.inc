<?php

/** The SKIPIF section of the tests that use cache.inc. */

require_once __DIR__ . '/harness.inc';

needPrograms('memcached', 'redis-server', 'nutcracker');
needExtensions('memcached', 'redis', 'pcntl', 'posix');
needFrameworks();
