--TEST--
A host that backs up a generation just as another clears the pool leaves no backup of it
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Symfony keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Adapter\Symfony\ShardedAdapter;
use CHash\Cache\ShardedCache;

require __DIR__ . '/../../support/symfony.inc';

/** A server's cache, in which the test can act before a write. */
final class Backend implements Psr\SimpleCache\CacheInterface
{
    public static ?Closure $beforeWrite = null;
    private array $values = [];

    public function get($key, $default = null): mixed
    {
        return $this->values[$key] ?? $default;
    }

    public function set($key, $value, $ttl = null): bool
    {
        return $this->setMultiple([$key => $value]);
    }

    public function delete($key): bool
    {
        return $this->deleteMultiple([$key]);
    }

    public function has($key): bool
    {
        return isset($this->values[$key]);
    }

    public function getMultiple($keys, $default = null): iterable
    {
        return array_combine($keys, array_map(fn ($key) => $this->get($key, $default), $keys));
    }

    public function setMultiple($values, $ttl = null): bool
    {
        [$interruption, self::$beforeWrite] = [self::$beforeWrite, null];
        $interruption && $interruption();
        $this->values = $values + $this->values;
        return true;
    }

    public function deleteMultiple($keys): bool
    {
        $this->values = array_diff_key($this->values, array_flip($keys));
        return true;
    }

    public function clear(): bool
    {
        $this->values = [];
        return true;
    }
}

$ring = ringOf(['a', 'b', 'c']);
$backends = array_map(fn () => new Backend(), array_flip($ring->getServers()));
$newPool = fn () => new ShardedAdapter(new ShardedCache($ring, $backends), 'app');
$home = $ring->lookup('generation@app');
$keys = keys(40, 'k');
$names = array_map(fn ($number) => "generation@app@$number", range(1, 24));

same($keys, saveEach($newPool(), $keys, 'old'));
(new ShardedCache($ring, $backends))->withReservedCharacters()->deleteMultiple($names);
// The miss makes it restore the backups, which are its first write.
Backend::$beforeWrite = fn () => show($newPool()->clear());
$newPool()->hasItem('absent');
$backends[$home]->clear();
show(hitsOf($newPool(), $keys));
?>
--EXPECT--
true
[]
