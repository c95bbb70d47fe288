<?php

/** For tests of keys that php-memcached 3.3 takes, and that released hosts store under a digest. */

require_once __DIR__ . '/peers.inc';
require_once __DIR__ . '/../../support/failover_children.inc';

define('TAKES_UTF8', version_compare(phpversion('memcached'), '3.3', '>='));

/** A cache on the released package. evaluate() runs code that has it in `$this->cache`. */
final class ReleasedHost extends Child
{
    public function __construct(string ...$servers)
    {
        $library = realpath(getenv('CHASH_VENDORS') . '/released/library');
        $php = php(['extension' => MEMCACHED, 'display_errors' => 'stderr']);
        $vendors = vendorAutoloader(getenv('CHASH_VENDOR') ?: 'frameworks');
        parent::__construct([...$php, __DIR__ . '/released_host.inc', $library, $vendors, ...$servers]);
        $source = $this->evaluate('return (new ReflectionClass($this->cache))->getFileName();');
        same(true, str_starts_with($source, $library), 'the package of a host');
    }
}

function digestOf($key)
{
    return 'chash:' . hash('sha256', $key);
}
