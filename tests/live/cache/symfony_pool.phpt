--TEST--
Symfony's framework.cache runs on the manual's entry, and clearing one pool leaves the others
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Symfony keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Adapter\Symfony\ShardedAdapter;
use Symfony\Bundle\FrameworkBundle\FrameworkBundle;
use Symfony\Bundle\FrameworkBundle\Kernel\MicroKernelTrait;
use Symfony\Component\HttpFoundation\Session\Session;
use Symfony\Component\HttpKernel\Kernel;

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/manual.inc';

ini_set('session.use_cookies', 0);
ob_start();
$servers = serversFor('phpredis', 2);
$addresses = array_combine(['10.0.0.1:6379', '10.0.0.2:6379'], array_keys($servers));
preg_match_all('/^```yaml\n(.*?)^```/ms', implode(array_map(file_get_contents(...), pages())), $blocks);
$files = array_map(fn ($yaml) => strtr($yaml, $addresses), $blocks[1]);
str_contains(implode($files), '10.0.0.') && exit('an example has an unknown server');
$files[] = "framework: {secret: x, cache: {pools: {other.pool: {adapter: cache.app, public: true}}}}\n"
    . "services: {sessions: {alias: session.storage.factory, public: true}}";
define('PROJECT', scratch(array_combine(array_map(fn ($i) => "config/packages/$i.yaml", array_keys($files)), $files)));

final class Application extends Kernel
{
    use MicroKernelTrait;

    public function registerBundles(): iterable
    {
        yield new FrameworkBundle();
    }

    public function getProjectDir(): string
    {
        return PROJECT;
    }
}

($kernel = new Application('prod', false))->boot();
[$pool, $other] = array_map($kernel->getContainer()->get(...), ['cache.app', 'other.pool']);
show([$pool::class, $pool->get('greeting', fn () => 'hello'), $other->get('greeting', fn () => 'hi'), $pool->get('greeting', fn () => 'again')]);
show([$pool->clear(), $pool->hasItem('greeting'), $other->getItem('greeting')->get()]);

$session = new Session($kernel->getContainer()->get('sessions')->createStorage(null));
$session->set('user', 'ann');
$session->save();
show(str_contains(connectToRedis(ringOf($servers)->lookup($session->getId()))->get("PHPREDIS_SESSION:{$session->getId()}"), 'ann'));

// While the generation cannot be read, no write or delete is confirmed. It would go to the wrong keys.
$servers = serversFor('memcached', 2);
$make = fn () => new ShardedAdapter(cacheOn('memcached', ringOf($servers), timeout: 0.3), 'app');
$make()->get('greeting', fn () => 'hello');
$servers[ringOf($servers)->lookup('generation@app')]->hang();
show([@$make()->deleteItem('greeting'), @$make()->clear(), @$make()->get('greeting', fn () => 'computed')]);
?>
--EXPECT--
["CHash\\Adapter\\Symfony\\ShardedAdapter","hello","hi","hello"]
[true,false,"hi"]
true
[false,false,"computed"]
