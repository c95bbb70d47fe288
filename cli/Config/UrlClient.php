<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

/** Clients disagree on where a URL has its weight, and on what a missing one is. */
enum UrlClient
{
    /** ?weight=2 in any case, or host[name]=2. */
    case Unknown;
    /** memcached://name/2, or host[name]=2. It ignores ?weight=2. */
    case SymfonyMemcached;
    /** ?weight=2, and 100 without it. */
    case Predis;
    /** ?weight=2, in phpredis and in PECL memcache. */
    case SessionHandler;
    case WithoutWeights;
}
