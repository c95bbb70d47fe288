<?php

declare(strict_types=1);

namespace CHash\Cache;

use Psr\SimpleCache\CacheException;
use RuntimeException;

/** The servers cannot give a true answer. A write may or may not have happened. */
final class UnavailableException extends RuntimeException implements CacheException
{
}
